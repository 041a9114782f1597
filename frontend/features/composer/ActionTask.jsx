/** @import { BusinessObject, ModelId } from "../../api/types.js" */
/** @import { Element } from "../../types.js" */
import { fetchObject } from "../../api/catalog.js";
import { listIn } from "../../bpmn/sam.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";

/**
 * What a task of an inserted plan does.
 * @param {{ task: Element, model: ModelId }} props
 */
export function ActionTask({ task, model }) {
  return (
    <div class="panel-body stack">
      <Loaded from={() => fetchObject(model, task.businessObject.get("sam:object") ?? "")}>
        {(object) => <Outcomes task={task} object={object} />}
      </Loaded>
    </div>
  );
}

/** @param {{ task: Element, object: BusinessObject | null }} props */
function Outcomes({ task, object }) {
  const name = task.businessObject.get("sam:action");
  const action = object?.actions.find((each) => each.name === name);
  if (!object || !action) return <Notice kind="error">The model has no action “{name}”.</Notice>;
  const fails = listIn(task, "fails").map(Number);
  return (
    <>
      <div>
        <h2>{action.label}</h2>
        <p class="muted">An action of {object.label}</p>
      </div>
      <h3>{action.outcomes.length === 1 ? "Its outcome" : "It ends in one of these outcomes"}</h3>
      <ul class="outcomes">
        {action.outcomes.map((words, index) => (
          <li key={index} class={`notice ${fails.includes(index) ? "error" : ""}`}>
            <Icon name={fails.includes(index) ? "triangle-alert" : "check"} />
            <div class="notice-text">
              {words}
              {fails.includes(index) && (
                <span class="hint">The goal cannot be reached after this outcome.</span>
              )}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}
