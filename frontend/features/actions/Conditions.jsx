/** @import { BusinessObject, ModelId } from "../../api/types.js" */
/** @import { Connection } from "../../types.js" */
/** @import { Actions } from "./Actions.js" */
/** @import { Condition, Literal } from "./condition.js" */
import { useState } from "preact/hooks";

import { fetchObject, fetchObjects, findByName } from "../../api/catalog.js";
import { objectIn } from "../../bpmn/request.js";
import { IconButton } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { asFormula, conditionOn, factsIn, formulaOn, wordingFor } from "./condition.js";
import { destinationOf } from "./destination.js";

/** @typedef {{ model: ModelId, actions: Actions }} Services */

/**
 * Ties flows out of a gateway to statuses.
 * @param {Services & { flows: Connection[] }} props
 */
export function Conditions({ flows, model, actions }) {
  const [chosen, choose] = useState("");
  const [fact = ""] = (flows[0].source?.outgoing ?? []).flatMap((flow) =>
    factsIn(formulaOn(/** @type {Connection} */ (flow))),
  );
  const name = chosen || objectIn(fact);

  return (
    <section class="conditions stack" aria-label="Statuses that decide">
      <div class="field">
        <h3>Decide by the statuses of</h3>
        <Loaded from={() => fetchObjects(model)}>
          {(objects) => (
            <Menu
              label="Decide by the statuses of"
              placeholder="Choose a business object"
              options={objects.map((each) => ({ value: each.name, label: each.label }))}
              value={findByName(objects, name, (each) => each.name)?.name ?? ""}
              onChoose={choose}
            />
          )}
        </Loaded>
        <p class="hint">
          {fact
            ? "A flow without statuses takes the runs that no other flow does."
            : "Until a flow is tied to statuses, any run may take any flow."}
        </p>
      </div>
      {name && (
        <Loaded key={name} from={() => fetchObject(model, name)}>
          {(object) =>
            flows.map((flow) => (
              <FlowCondition
                key={flow.id}
                {...{ flow, object, model, actions }}
                onChange={() => choose(name)}
              />
            ))
          }
        </Loaded>
      )}
    </section>
  );
}

/** @param {Services & { flow: Connection, object: BusinessObject | null, onChange: () => void }} props */
function FlowCondition({ flow, object, model, actions, onChange }) {
  const formula = formulaOn(flow);
  const condition = conditionOn(flow);
  const title = `Go ${destinationOf(flow)} when`;

  /** @param {Condition} changed */
  async function tie(changed) {
    const words = await wordingFor(model, factsIn(`${formula} ${asFormula(changed)}`));
    if (flow.parent) actions.tie(flow, changed, words.condition);
    onChange();
  }

  /**
   * @param {string} placeholder
   * @param {Condition} before the alternatives that stay as they are
   * @param {Literal[]} last the one that the choice joins
   */
  const adding = (placeholder, before, last) => (
    <Menu
      label={`${title}: ${placeholder}`}
      placeholder={placeholder}
      options={optionsIn(object)}
      value=""
      onChoose={(value) => tie([...before, [...last, JSON.parse(value)]])}
    />
  );

  return (
    <div class="field flow-condition" role="group" aria-label={title}>
      <h3>{title}</h3>
      <Loaded key={formula} from={() => wordingFor(model, factsIn(formula))}>
        {(words) =>
          condition ? (
            <Alternatives condition={condition} inWords={words.literal} onChange={tie} />
          ) : (
            <Line words={words.formula(formula)} onRemove={() => tie([])} />
          )
        }
      </Loaded>
      {condition && (
        <div class="row">
          {adding(
            formula ? "And…" : "Choose a status",
            condition.slice(0, -1),
            condition.at(-1) ?? [],
          )}
          {formula && adding("Or…", condition, [])}
        </div>
      )}
    </div>
  );
}

/**
 * @param {{
 *   condition: Condition,
 *   inWords: (literal: Literal) => string,
 *   onChange: (condition: Condition) => void,
 * }} props
 */
function Alternatives({ condition, inWords, onChange }) {
  /** @type {(alternative: number, position: number) => Condition} */
  const without = (alternative, position) =>
    condition
      .with(alternative, condition[alternative].toSpliced(position, 1))
      .filter((all) => all.length > 0);

  return condition.map((all, alternative) => (
    <>
      {alternative > 0 && <p class="hint">or</p>}
      <div class="alternative">
        {all.map((literal, position) => (
          <Line
            key={position}
            joint={position > 0 ? "and " : ""}
            words={inWords(literal)}
            onRemove={() => onChange(without(alternative, position))}
          />
        ))}
      </div>
    </>
  ));
}

/** @param {{ joint?: string, words: string, onRemove: () => void }} props */
function Line({ joint, words, onRemove }) {
  return (
    <div class="row">
      <span class="grow">
        {joint}
        {words}
      </span>
      <IconButton icon="x" label={`Remove “${words}”`} onClick={onRemove} />
    </div>
  );
}

/** @param {BusinessObject | null} object */
function optionsIn(object) {
  return (object?.variables ?? []).flatMap((variable) =>
    (variable.values.length > 2 ? [false, true] : [false]).flatMap((negated) =>
      variable.values.map(({ fact, label }) => ({
        value: JSON.stringify({ fact, negated }),
        label: `${variable.label} is ${negated ? "not " : ""}${label}`,
      })),
    ),
  );
}
