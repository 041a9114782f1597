/** @import { EventBus } from "../../types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { Comments } from "../comments/Comments.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Review, ReviewStatus, ReviewSummary } from "./types.js" */
import { useState } from "preact/hooks";

import { Fetched } from "../../api/Fetched.js";
import { request } from "../../api/request.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { Moment } from "../../ui/Moment.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { WhenFetched } from "../../ui/WhenFetched.jsx";
import { CommentList } from "../comments/CommentList.jsx";
import { Cautions } from "./Cautions.jsx";
import { approvalWords, DownloadLink, Progress, StageChip } from "./Progress.jsx";
import { showRequestDialog } from "./RequestDialog.jsx";
import { allSaved } from "./saved.js";

/** @typedef {{ source: Fetched<ReviewStatus>, path: string, process: OpenProcess, comments: Comments, autosave: Autosave }} Reviewing */

addReview.$inject = ["openProcess", "comments", "autosave", "sidePanel", "slots", "eventBus"];

/**
 * @param {OpenProcess} process
 * @param {Comments} comments
 * @param {Autosave} autosave
 * @param {SidePanel} sidePanel
 * @param {Slots} slots
 * @param {EventBus} eventBus
 */
export function addReview(process, comments, autosave, sidePanel, slots, eventBus) {
  /** @type {Fetched<ReviewStatus>} */
  const source = new Fetched(`${process.path}review-status/`, eventBus, "live.review");
  const reviewing = { source, path: `${process.path}reviews/`, process, comments, autosave };
  const show = () => sidePanel.show("review");

  sidePanel.addTab({ id: "review", label: "Review", order: 50, view: <Tab {...reviewing} /> });
  slots.add("tools", 5, <StatusButton source={source} onClick={show} />);
  slots.add("banners", 30, <DraftForViewers {...reviewing} />);
  eventBus.on("comments.wanted", show);
  comments.drawnRevision = () => allSaved(autosave).then(() => undefined);
  // The user's own save ends an approval, also while the live connection is down.
  autosave.unsaved.subscribe((unsaved) => {
    if (!unsaved && source.latest.value?.standing?.current) source.refresh();
  });
}

/** @param {{ source: Fetched<ReviewStatus>, onClick: () => void }} props */
function StatusButton({ source, onClick }) {
  const status = source.latest.value?.status;
  if (!status) return null;
  return (
    <button class="button quiet review-status" title="Review status" onClick={onClick}>
      <StageChip stage={status} />
    </button>
  );
}

/** @param {Reviewing} reviewing */
function DraftForViewers({ source, process }) {
  const { status, approved } = source.latest.value ?? {};
  if (process.role.value !== "viewer" || !approved || status === "approved") return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">
          This draft is not approved. Revision {approved.revision} was {approvalWords(approved)}.
        </p>
        <a class="button small" href={`/${process.path}approved/`}>
          Open the approved revision
        </a>
      </div>
    </Notice>
  );
}

/** @param {Reviewing} reviewing */
function Tab(reviewing) {
  return (
    <div class="panel-body stack review-tab">
      <section class="stack" aria-label="Review">
        <WhenFetched source={reviewing.source}>
          {(status) => <Standing reviewing={reviewing} status={status} />}
        </WhenFetched>
      </section>
      <CommentList comments={reviewing.comments} />
    </div>
  );
}

/** @param {{ reviewing: Reviewing, status: ReviewStatus }} props */
function Standing({ reviewing, status }) {
  const { standing, approved } = status;
  const current = standing?.current;
  return (
    <>
      <p>{sentenceFor(status)}</p>
      {standing && <Progress review={standing} />}
      {standing && <Cautions review={standing} />}
      <div class="row review-actions">
        {reviewing.process.editable.value && (
          <button
            class={`button ${current ? "" : "primary"}`}
            onClick={() => showRequestDialog(reviewing)}
          >
            {current ? "Ask again" : "Ask for a review"}
          </button>
        )}
        {standing && <Actions source={reviewing.source} review={standing} />}
      </div>
      {approved && (
        <div class="row">
          <p class="grow muted">
            Last approved: <a href={`/reviews/${approved.id}/`}>revision {approved.revision}</a>
          </p>
          <DownloadLink class="button small" review={approved}>
            Download it
          </DownloadLink>
        </div>
      )}
      <AllReviews key={`${standing?.id} ${standing?.stage}`} path={reviewing.path} />
    </>
  );
}

/** @param {{ source: Fetched<ReviewStatus>, review: Review }} props */
function Actions({ source, review }) {
  const { busy, failure, run } = useAction();
  const withdraw = () => run(() => source.change("POST", `reviews/${review.id}/withdrawal/`));
  const isAwaited = review.may_decide && review.current && review.stage === "in_review";
  return (
    <>
      <a class={`button ${isAwaited ? "primary" : ""}`} href={`/reviews/${review.id}/`}>
        Open the review
      </a>
      {review.may_withdraw && (
        <button class="button quiet" disabled={busy} onClick={withdraw}>
          Withdraw
        </button>
      )}
      {failure && <Notice kind="error">{failure}</Notice>}
    </>
  );
}

/** @param {ReviewStatus} status */
function sentenceFor({ status, standing, approved }) {
  if (status === "approved" && standing && approved && approved.id > standing.id) {
    return `This process has gone back to the content of revision ${standing.revision}, which is approved. Revision ${approved.revision} was approved after that.`;
  }
  if (standing && !standing.current) {
    return "The process or its model has changed since this review, so it is a draft again.";
  }
  return {
    draft: "This process is a draft.",
    in_review: "This process is in review. Any change makes it a draft again.",
    changes_requested: "Changes are requested. Once they are made, it needs a new review.",
    approved: "This process is approved. Any change makes it a draft again.",
  }[status];
}

/** @param {{ path: string }} props */
function AllReviews({ path }) {
  const [open, setOpen] = useState(false);
  const row = (/** @type {ReviewSummary} */ { id, revision, created, stage, team_name: team }) => (
    <p key={id} class="row">
      <a href={`/reviews/${id}/`}>Revision {revision}</a>
      <span class="hint grow">
        <Moment at={created} /> {team && `· ${team}`}
      </span>
      <StageChip stage={stage} />
    </p>
  );
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>All reviews</summary>
      {open && (
        <Loaded from={() => request("GET", path)}>
          {({ results }) => (results.length ? results.map(row) : <p class="muted">None so far.</p>)}
        </Loaded>
      )}
    </details>
  );
}
