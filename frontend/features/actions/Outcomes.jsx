/** @import { Action, BusinessObject, ModelId } from "../../api/types.js" */
/** @import { ComponentChildren, Connection, Element } from "../../types.js" */
/** @import { Actions } from "./Actions.js" */
import { fetchObject } from "../../api/catalog.js";
import { flowsOf } from "../../bpmn/order.js";
import { listIn } from "../../bpmn/sam.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { branchOf, numbersIn, splitAfter, taskBefore } from "./branching.js";
import { formulaOn } from "./condition.js";
import { destinationOf } from "./destination.js";
import { FreshTick } from "./FreshTick.jsx";
import { Marks } from "./Marks.jsx";

/** No id has a space. */
const FAILURE = "a failure";

/**
 * What a task does, and where each of its outcomes leads.
 * @param {{ task: Element, model: ModelId, actions: Actions }} props
 */
export function Outcomes({ task, model, actions }) {
  return (
    <WithAction task={task} model={model}>
      {({ label, precondition, outcomes, ...marks }, object) => (
        <>
          <div>
            <h2>{label}</h2>
            <p class="muted">An action of {object.label}</p>
            <Marks action={marks} />
          </div>
          <FreshTick
            object={object}
            fresh={listIn(task, "fresh")}
            onChange={(fresh) => actions.beginAnew(task, fresh)}
          />
          {precondition && (
            <div class="field">
              <h3>It needs</h3>
              <p>{precondition}</p>
            </div>
          )}
          <div class="field">
            <h3>{outcomes.length === 1 ? "Its outcome" : "It ends in one of these outcomes"}</h3>
            <ul class="plain-list">
              {outcomes.map((_, number) => (
                <Outcome key={number} {...{ task, outcomes, number, actions }} />
              ))}
            </ul>
            {outcomes.length > 1 && !splitAfter(task) && (
              <p class="hint">
                To branch on them, draw an exclusive gateway right after this task.
              </p>
            )}
            {outcomes.length > 1 && marks.repeatable && (
              <p class="hint">It may be taken again, so a branch can lead back for another try.</p>
            )}
          </div>
        </>
      )}
    </WithAction>
  );
}

/** @param {{ task: Element, outcomes: string[], number: number, actions: Actions }} props */
function Outcome({ task, outcomes, number, actions }) {
  const fails = numbersIn(task, "fails").includes(number);
  const split = splitAfter(task);
  const flows = split ? flowsOf(split, "outgoing") : [];
  const unled = flows.some(formulaOn) ? "Goes by the statuses" : "Has no flow of its own";
  const unset = flows.length > 1 ? unled : "Goes on";
  const ways = flows.map((flow) => ({ value: flow.id, label: `Goes ${destinationOf(flow)}` }));

  /** @param {string} way */
  const lead = (way) =>
    actions.lead(
      task,
      outcomes,
      number,
      way === FAILURE ? "failure" : flows.find(({ id }) => id === way),
    );

  return (
    <li class={`notice ${fails ? "error" : ""}`}>
      <Icon name={fails ? "triangle-alert" : "check"} />
      <div class="notice-text">
        {outcomes[number]}
        {outcomes.length > 1 && (
          <Menu
            label={`When ${outcomes[number]}`}
            placeholder={unset}
            options={[
              { value: "", label: unset },
              ...ways,
              { value: FAILURE, label: "Fails: the goal cannot be reached" },
            ]}
            value={fails ? FAILURE : (branchOf(task, number)?.id ?? "")}
            onChoose={lead}
          />
        )}
      </div>
    </li>
  );
}

/**
 * For a flow out of a split after an action: which outcomes take it.
 * @param {{ flow: Connection, model: ModelId, actions: Actions }} props
 */
export function FlowOutcomes({ flow, model, actions }) {
  const task = taskBefore(/** @type {Element} */ (flow.source));
  if (!task) return null;
  const taken = numbersIn(flow, "outcomes");
  return (
    <WithAction task={task} model={model}>
      {({ label, outcomes }) =>
        outcomes.length > 1 && (
          <div class="field" role="group" aria-label="Outcomes that take this flow">
            <h3>Taken when “{label}” ends in</h3>
            {outcomes.map((words, number) => (
              <span key={number}>
                <label class="row">
                  <input
                    type="checkbox"
                    checked={taken.includes(number)}
                    onChange={({ currentTarget: { checked } }) =>
                      actions.lead(task, outcomes, number, checked ? flow : undefined)
                    }
                  />
                  {words}
                </label>
              </span>
            ))}
          </div>
        )
      }
    </WithAction>
  );
}

/**
 * @param {{
 *   task: Element,
 *   model: ModelId,
 *   children: (action: Action, object: BusinessObject) => ComponentChildren,
 * }} props
 */
function WithAction({ task, model, children }) {
  const { object: objectName = "", action: name } = task.businessObject;
  return (
    <Loaded key={objectName} from={() => fetchObject(model, objectName)}>
      {(object) => {
        const action = object?.actions.find((each) => each.name === name);
        if (object && action) return children(action, object);
        return <Notice kind="error">The model has no action “{name}”.</Notice>;
      }}
    </Loaded>
  );
}
