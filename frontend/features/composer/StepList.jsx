/** @import { Shape } from "../../types.js" */
import { useState } from "preact/hooks";

import { listIn } from "../../bpmn/sam.js";
import { Icon } from "../../ui/Icon.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { counted, matches } from "../../ui/words.js";

/**
 * Shown while no step is selected. It is also the way to a step by keyboard.
 * @param {{ steps: Shape[], onChoose: (step: Shape) => void }} props
 */
export function StepList({ steps, onChoose }) {
  const [query, setQuery] = useState("");
  const shown = steps
    .map((step) => ({
      step,
      name: step.businessObject.name || "Unnamed step",
      goals: listIn(step, "goal").length,
    }))
    .filter(({ name }) => matches(name, query))
    .sort((one, other) => one.step.x - other.step.x || one.step.y - other.step.y);

  return (
    <div class="panel-body stack">
      <div class="empty compact">
        <Icon name="mouse-pointer-click" large />
        <h2>{steps.length > 0 ? "Select a step to compose it" : "Draw a step to compose it"}</h2>
        <p>
          {steps.length === 0 && "Drag a task from the palette on the left. "}
          Say which statuses the step should reach, and samweb finds the actions that get there.
        </p>
      </div>
      <SearchField label="Search steps" among={steps.length} query={query} onSearch={setQuery} />
      <ul class="step-list" aria-label="Steps">
        {shown.map(({ step, name, goals }) => (
          <li key={step.id}>
            <button class="row" onClick={() => onChoose(step)}>
              <span class="grow truncate">{name}</span>
              <span class="hint">{goals > 0 ? counted(goals, "goal") : "No goal yet"}</span>
              <Icon name="chevron-right" />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
