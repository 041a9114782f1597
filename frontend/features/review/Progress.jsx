/** @import { ComponentChildren } from "../../types.js" */
/** @import { Review, ReviewSummary, Stage, Status } from "./types.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Moment } from "../../ui/Moment.jsx";
import { listed } from "../../ui/words.js";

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
  const undecided = review.ended ? "did not decide" : "has not decided yet";
  /** @param {string} who */
  const marksOf = (who) => {
    const { author, able, decision } = review.reviewers.find(({ name }) => name === who) ?? {};
    return [author && "Also an author", decision && !able && "Not a reviewer here now"];
  };
  return (
    <ol class="review-progress">
      <Step icon="send" name={requester} words={asked} at={created} text={note} />
      {review.decisions.map(({ id, reviewer, decision, created, comment }) => (
        <Step
          key={id}
          {...DECISIONS[decision]}
          name={reviewer}
          marks={marksOf(reviewer)}
          at={created}
          text={comment}
        />
      ))}
      {review.reviewers
        .filter(({ decision }) => !decision)
        .map(({ name, able }) => (
          <Step
            key={name}
            icon={able ? "clock" : "ban"}
            name={name}
            marks={marksOf(name)}
            words={able ? undecided : "can no longer review. Approval now takes a new request"}
          />
        ))}
      {review.policy && (
        <li class="hint">
          <Icon name="shield" />
          <p class="grow">
            Policy of {review.team_name} at that time: {review.policy}
          </p>
        </li>
      )}
    </ol>
  );
}

/** Such as "approved by Ada and Ben on 3 March 2031". @param {ReviewSummary} review */
export function approvalWords({ reviewers, approved_at: at }) {
  const day = new Date(at ?? "").toLocaleDateString("en-GB", { dateStyle: "long" });
  return `approved by ${listed(reviewers.map(({ name }) => name))} on ${day}`;
}

/** @param {{ review: ReviewSummary, class: string, children: ComponentChildren }} props */
export function DownloadLink({ review, children, ...rest }) {
  const address = `/api/v1/processes/${review.process}/revisions/${review.revision}/file/`;
  return (
    <a href={address} download {...rest}>
      <Icon name="download" />
      {children}
    </a>
  );
}

/** @param {{ icon: string, name: string, words: string, marks?: ComponentChildren[], at?: string, text?: string }} props */
function Step({ icon, name, words, marks = [], at, text }) {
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
          {marks.filter(Boolean).map((mark) => (
            <>
              {" "}
              <span class="label-chip changes_requested">{mark}</span>
            </>
          ))}
        </p>
        {text && <p class="written muted">{text}</p>}
      </div>
    </li>
  );
}
