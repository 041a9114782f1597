/** @import { Element } from "../../types.js" */
/** @import { Hint } from "./Lint.js" */
import { kindOf, nameOf } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";

/** @param {{ hints: Hint[], onShow?: (element: Element) => void }} props */
export function Hints({ hints, onShow }) {
  if (hints.length === 0) return null;
  return (
    <section class="field" aria-labelledby="hints-title">
      <h3 id="hints-title">Drawing hints</h3>
      <ul class="hints">
        {hints.map(({ element, advice }) => (
          <li key={`${element.id} ${advice}`}>
            <Icon name="lightbulb" />
            <span>
              {onShow && element.parent && (
                <button type="button" onClick={() => onShow(element)}>
                  {nameOf(element.businessObject) || kindOf(element.businessObject)}
                </button>
              )}
              {advice}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
