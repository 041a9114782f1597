/** @import { Occurrence } from "../types.js" */
import { listed } from "../../ui/words.js";

/**
 * The path that shows that something can happen, or what was proved.
 * @param {{ occurrence: Occurrence }} props
 */
export function Evidence({ occurrence: { possible, path, conflict } }) {
  if (possible === null) return <p>The search ran out of time, with neither a path nor a proof.</p>;
  if (!possible) {
    const together = conflict.length > 1 ? " at the same time" : "";
    return (
      <p>
        Proved over every run from the initial statuses: it is never the case that{" "}
        {listed(conflict.map((each) => each.words))}
        {together}.
      </p>
    );
  }
  if (path.length === 0) return <p>It is so from the start.</p>;
  const several = new Set(path.map((step) => step.object_label)).size > 1;
  return (
    <ol class="path">
      {path.map((step, index) => (
        <li key={index}>
          {step.label}
          {several && ` (${step.object_label})`} <span class="muted">→ {step.words}</span>
        </li>
      ))}
    </ol>
  );
}
