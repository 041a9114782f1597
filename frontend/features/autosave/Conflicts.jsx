/** @import { Autosave } from "./Autosave.js" */

import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";

/**
 * Asks about one submission at a time.
 * @param {{ autosave: Autosave }} props
 */
export function Conflicts({ autosave }) {
  const choosing = useAction();
  const { submissions, conflict } = autosave.outbox;
  const submission =
    submissions.value.find(({ id }) => id === conflict.value) ?? submissions.value[0];
  if (!submission || !autosave.process.editable.value) return null;

  /** @param {"mine" | "theirs"} keep */
  const choose = (keep) => choosing.run(() => autosave.choose(submission.id, keep));

  const title =
    submission.id === conflict.value
      ? "Someone else changed the same thing while you were editing"
      : "An earlier edit of yours is not in the diagram: someone else changed the same thing";
  return (
    <Notice kind="error">
      <div class="row conflict">
        <div class="grow">
          <strong>{title}</strong>
          <ul class="warnings">
            {submission.conflicts.map(({ message }, index) => (
              <li key={index}>{message}</li>
            ))}
          </ul>
          <p class="hint">Whichever you choose, all other changes from both of you are kept.</p>
          {choosing.failure && <p>{choosing.failure}</p>}
        </div>
        <button class="button small" disabled={choosing.busy} onClick={() => choose("mine")}>
          Keep mine
        </button>
        <button class="button small" disabled={choosing.busy} onClick={() => choose("theirs")}>
          Keep theirs
        </button>
      </div>
    </Notice>
  );
}
