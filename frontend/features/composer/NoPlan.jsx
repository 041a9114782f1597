/** @import { PlanJob } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { Notice } from "../../ui/Notice.jsx";
import { listed } from "../../ui/words.js";

/**
 * An answer with nothing to insert.
 * @param {{ composer: Composer, answer: PlanJob }} props
 */
export function NoPlan({ composer, answer }) {
  const { verdict, cut_off: cutOff } = answer.result;
  if (verdict === "unsolvable") return <Conflict composer={composer} answer={answer} />;
  if (verdict === "unknown") {
    return (
      <Notice title="Undecided">
        The planner ran out of {cutOff || "time"} before it found a plan or proved that there is
        none. Try fewer goals, or split this step in two.
      </Notice>
    );
  }
  return (
    <Notice kind="success" title="The goal already holds">
      The start statuses meet it, so there is nothing to insert. Change the start or the goal.
    </Notice>
  );
}

/** @param {{ composer: Composer, answer: PlanJob }} props */
function Conflict({ composer, answer: { conflict, result } }) {
  const goals = listed(conflict.map(({ words }) => `“${words}”`)) || "The goal";
  const claim = ["be reached", "be reached", "both hold"][conflict.length] ?? "all hold together";
  const excludes = composer.request.value.exclude.length > 0;
  return (
    <Notice kind="error" title="No plan reaches this goal">
      <p>
        {goals} cannot {claim}, given this start{excludes && " and the excluded actions"}.
      </p>
      {result.conflict_minimal === false && (
        <p>Time ran out while narrowing this down, so some of these goals may not be to blame.</p>
      )}
      <div class="choices">
        {conflict.map(({ fact, words }) => (
          <button key={fact} class="button small" onClick={() => composer.dropGoal(fact)}>
            Drop “{words}”
          </button>
        ))}
      </div>
    </Notice>
  );
}
