/** @import { Plan } from "../../api/types.js" */
import { promiseOf } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";
import { counted } from "../../ui/words.js";

/** @param {{ plan: Plan }} props */
export function Verdict({ plan: { result, steps, red_tasks: red } }) {
  const strong = result.verdict === "strong";
  return (
    <div class={`verdict row grow ${result.verdict}`} role="status">
      <Icon name={strong ? "circle-check" : "triangle-alert"} />
      <div class="grow">
        <h2>This plan {promiseOf(strong, result.loops)}</h2>
        <p class="hint">
          A {result.verdict} plan of {counted(steps, "step")}
          {strong ? "." : `, ${red} of them red and marked with a warning sign.`}
          {result.loops &&
            ` ${strong ? "Until then, the work goes round the loop again." : "Work in a loop goes round until its step turns out well."}`}
          {result.strong_cut_off &&
            " A plan that cannot fail may exist: the search for one ran out of time."}
        </p>
      </div>
    </div>
  );
}
