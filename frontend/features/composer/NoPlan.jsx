/** @import { ComposedStep } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { Notice } from "../../ui/Notice.jsx";
import { Run } from "../../ui/Run.jsx";

/**
 * An answer with nothing to insert.
 * @param {{ composer: Composer, answer: ComposedStep }} props
 */
export function NoPlan({ composer, answer: { verdict, result, reason, conflict, stuck } }) {
  if (verdict === "strong") {
    return (
      <Notice kind="success" title="The goal already holds">
        Every run meets it here, so there is nothing to insert.
      </Notice>
    );
  }
  if (verdict !== "unsolvable")
    return <Notice title={result.cut_off ? "Undecided" : "Not composed"}>{reason}</Notice>;
  return (
    <Notice kind="error" title="There is no plan">
      <p>{reason}</p>
      {result.conflict_minimal === false && (
        <p>Time ran out while narrowing this down, so some of these goals may not be to blame.</p>
      )}
      {stuck?.run.some(({ name }) => name) && <Run run={stuck.run} />}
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
