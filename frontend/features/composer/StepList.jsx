/** @import { Element, Shape } from "../../types.js" */
import { useState } from "preact/hooks";

import { holderAround } from "../../bpmn/fragments.js";
import { inProcessOrder } from "../../bpmn/order.js";
import { isStep, listIn } from "../../bpmn/sam.js";
import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { counted, matches } from "../../ui/words.js";
import { verdictOf } from "./FragmentCard.jsx";

/**
 * The user's steps, composed or not, in process order. It is also the way to them by keyboard.
 * @param {{ elements: Element[], editable: boolean, onChoose: (step: Shape) => void }} props
 */
export function StepList({ elements, editable, onChoose }) {
  const [query, setQuery] = useState("");
  const entries = entriesFor(inProcessOrder(elements));
  return (
    <>
      {editable ? (
        <Invitation hasSteps={entries.length > 0} />
      ) : (
        <p class="muted">Select a step to see what it is asked to reach.</p>
      )}
      <SearchField label="Search steps" among={entries.length} query={query} onSearch={setQuery} />
      <ul class="plain-list step-list" aria-label="Steps">
        {entries
          .filter(({ name }) => matches(name, query))
          .map(({ key, node, name, state, verdict }) => (
            <li key={key}>
              <button class="row" title={verdict?.words} onClick={() => onChoose(node)}>
                <span class="grow truncate">{name}</span>
                {verdict && <Icon name={verdict.icon} />}
                <span class="hint">{state}</span>
                <Icon name="chevron-right" />
              </button>
            </li>
          ))}
      </ul>
    </>
  );
}

/** @param {{ hasSteps: boolean }} props */
function Invitation({ hasSteps }) {
  return (
    <div>
      <h2>{hasSteps ? "Select a step to compose it" : "Draw a step to compose it"}</h2>
      <p class="muted">
        {!hasSteps && "Drag a task from the palette on the left. "}
        Say which statuses it should reach, and samweb finds the actions that get there. Select a
        flow to insert steps on it.
      </p>
    </div>
  );
}

/** @param {Shape[]} nodes */
function entriesFor(nodes) {
  const seen = new Set();
  return nodes.flatMap((node) => {
    const own = node.businessObject;
    const composed = !isStep(/** @type {Element} */ (node));
    const holder = composed ? holderAround(own) : own;
    if (!holder || seen.has(holder)) return [];
    seen.add(holder);
    const goals = listIn(node, "goal").length;
    const requested = goals > 0 ? counted(goals, "goal") : "No goal yet";
    return {
      key: holder.id,
      node,
      name: holder.name || UNNAMED_STEP,
      state: composed ? "Composed" : requested,
      verdict: composed ? verdictOf(holder) : undefined,
    };
  });
}
