/** @import { Conformance } from "./Conformance.js" */
/** @import { Problem } from "./types.js" */
import { useId, useState } from "preact/hooks";

/**
 * Lets an editor accept a problem, for a reason that reviewers will read.
 * @param {{ problem: Problem, conformance: Conformance }} props
 */
export function Acceptance({ problem, conformance }) {
  const [reason, setReason] = useState(/** @type {string | null} */ (null));
  const id = useId();
  if (reason === null) {
    return (
      <button class="button small" onClick={() => setReason("")}>
        Accept this finding…
      </button>
    );
  }
  return (
    <form
      class="field"
      onSubmit={(event) => {
        event.preventDefault();
        conformance.accept(problem, reason.trim());
      }}
    >
      <label for={id}>Why is this acceptable?</label>
      <textarea
        id={id}
        class="input"
        rows={3}
        ref={focus}
        value={reason}
        onInput={(event) => setReason(event.currentTarget.value)}
      />
      <p class="hint">Reviewers see the finding and your reason. It comes back if it changes.</p>
      <div class="row end">
        <button type="button" class="button small" onClick={() => setReason(null)}>
          Cancel
        </button>
        <button class="button small primary" disabled={!reason.trim()}>
          Accept
        </button>
      </div>
    </form>
  );
}

/** @param {HTMLElement | null} field */
function focus(field) {
  field?.focus();
}
