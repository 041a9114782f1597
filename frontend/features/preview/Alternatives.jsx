/** @import { Plan } from "../../api/types.js" */
/** @import { Composer } from "../composer/Composer.js" */
import { Icon } from "../../ui/Icon.jsx";
import { counted } from "../../ui/words.js";

/** @param {{ composer: Composer, plan: Plan, choose: (plan: Plan) => void }} props */
export function Alternatives({ composer, plan, choose }) {
  const plans = composer.plans.value;
  if (!composer.answer.value?.withAlternatives) {
    const waiting = composer.progress.value !== null;
    return (
      <button
        class="button small"
        onClick={() => (waiting ? composer.cancel() : composer.compose({ alternatives: true }))}
      >
        <Icon name={waiting ? "loader-circle" : "split"} />
        {waiting ? "Stop looking" : "Find alternatives"}
      </button>
    );
  }
  if (plans.length === 1) {
    return (
      <p class="hint" role="status">
        No really different plan was found.
      </p>
    );
  }
  return (
    <div class="alternatives" role="radiogroup" aria-label="Alternatives">
      {plans.map((each, index) => (
        <label key={index} class="button small">
          <input type="radio" name="plan" checked={each === plan} onChange={() => choose(each)} />
          Plan {index + 1}{" "}
          <span class="hint">
            {counted(each.steps, "step")}, {each.red_tasks || "none"} red
          </span>
        </label>
      ))}
    </div>
  );
}
