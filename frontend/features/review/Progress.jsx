/** @import { Review, ReviewSummary, Stage, Status } from "./types.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Moment } from "../../ui/Moment.jsx";

const STAGES = {
  draft: "Draft",
  in_review: "In review",
  changes_requested: "Changes requested",
  approved: "Approved",
  withdrawn: "Withdrawn",
  replaced: "Replaced",
};
const DECISIONS = {
  approve: { icon: "circle-check", words: "approved" },
  request_changes: { icon: "pencil", words: "requested changes" },
};

/** @param {{ stage: Stage | Status }} props */
export function StageChip({ stage }) {
  return (
    <span class={`label-chip ${stage}`}>
      {stage === "approved" && <Icon name="check" />}
      {STAGES[stage]}
    </span>
  );
}

/** The request, each decision in turn, and who has yet to decide. @param {{ review: Review }} props */
export function Progress({ review }) {
  const { requester, revision, note, created } = review;
  const asked = `asked for a review of revision ${revision}`;
  const undecided = review.standing === review.id ? "has not decided yet" : "did not decide";
  return (
    <ol class="review-progress">
      <Step icon="send" name={requester} words={asked} at={created} text={note} />
      {review.decisions.map(({ id, reviewer, decision, created, comment }) => (
        <Step key={id} {...DECISIONS[decision]} name={reviewer} at={created} text={comment} />
      ))}
      {review.reviewers
        .filter(({ decision }) => !decision)
        .map(({ name, able }) => (
          <Step
            key={name}
            icon={able ? "clock" : "ban"}
            name={name}
            words={able ? undecided : "can no longer review. Approval now takes a new request"}
          />
        ))}
    </ol>
  );
}

/** @param {{ review: ReviewSummary, class: string, children: string }} props */
export function DownloadLink({ review, children, ...rest }) {
  const address = `/api/v1/processes/${review.process}/revisions/${review.revision}/file/`;
  return (
    <a href={address} download {...rest}>
      <Icon name="download" />
      {children}
    </a>
  );
}

/** @param {{ icon: string, name: string, words: string, at?: string, text?: string }} props */
function Step({ icon, name, words, at, text }) {
  return (
    <li>
      <Icon name={icon} />
      <div class="grow">
        <p>
          <strong>{name}</strong> {words}{" "}
          {at && (
            <span class="hint">
              · <Moment at={at} />
            </span>
          )}
        </p>
        {text && <p class="written muted">{text}</p>}
      </div>
    </li>
  );
}
