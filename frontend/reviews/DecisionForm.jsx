/** @import { Choice } from "../features/review/types.js" */
/** @import { Reading } from "./Reading.js" */
import { useState } from "preact/hooks";

import { LONGEST_TEXT } from "../features/comments/CommentForm.jsx";
import { Icon } from "../ui/Icon.jsx";
import { Notice } from "../ui/Notice.jsx";
import { useAction } from "../ui/useAction.js";

/** @param {{ reading: Reading }} props */
export function DecisionForm({ reading }) {
  const { source, comment, comments } = reading;
  const { reviewers, revision } = reading.review.value;
  const [changing, setChanging] = useState(false);
  const sending = useAction();
  const decided = reviewers.find(({ name }) => name === comments.me.value)?.decision;

  /** @param {Choice} decision */
  const decide = (decision) =>
    sending.run(async () => {
      await source.change("POST", `${source.path}decisions/`, { decision, comment: comment.value });
      comment.value = "";
      setChanging(false);
    });

  if (decided && !changing) {
    return (
      <div class="panel-footer row">
        <p class="grow" role="status">
          You {decided === "approve" ? "approved" : "requested changes to"} revision {revision}.
        </p>
        <button class="button small" onClick={() => setChanging(true)}>
          Change my decision
        </button>
      </div>
    );
  }
  return (
    <div class="panel-footer stack">
      <textarea
        class="input"
        rows={2}
        aria-label="Comment on your decision"
        placeholder="Comment on your decision (optional)"
        maxLength={LONGEST_TEXT}
        value={comment.value}
        onInput={(event) => (comment.value = event.currentTarget.value)}
      />
      {sending.failure && <Notice kind="error">{sending.failure}</Notice>}
      <div class="row end decision-buttons">
        <button class="button" disabled={sending.busy} onClick={() => decide("request_changes")}>
          Request changes
        </button>
        <button class="button primary" disabled={sending.busy} onClick={() => decide("approve")}>
          <Icon name="check" /> Approve revision {revision}
        </button>
      </div>
    </div>
  );
}
