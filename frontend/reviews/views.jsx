/** @import NavigatedViewer from "bpmn-js/lib/NavigatedViewer.js" */
/** @import { Review } from "../features/review/types.js" */
/** @import { Element } from "../types.js" */
/** @import { Slots } from "../features/shell/Slots.jsx" */
/** @import { SidePanel } from "../features/side-panel/SidePanel.jsx" */
/** @import { Reading } from "./Reading.js" */
import { CommentList } from "../features/comments/CommentList.jsx";
import { VersionDiagram } from "../features/history/VersionDiagram.jsx";
import { Cautions } from "../features/review/Cautions.jsx";
import { approvalWords, DownloadLink, Progress, StageChip } from "../features/review/Progress.jsx";
import { Loaded } from "../ui/Loaded.jsx";
import { Notice } from "../ui/Notice.jsx";
import { DecisionForm } from "./DecisionForm.jsx";
import { ElementDetails } from "./ElementDetails.jsx";
import { Changes, Conformance, Failures, Fragments } from "./findings.jsx";

addViews.$inject = ["reading", "bpmnjs", "slots", "sidePanel", "config.page"];

/**
 * @param {Reading} reading
 * @param {NavigatedViewer} viewer
 * @param {Slots} slots
 * @param {SidePanel} sidePanel
 * @param {HTMLElement} page
 */
export function addViews(reading, viewer, slots, sidePanel, page) {
  const forUse = "forUse" in page.dataset;
  const Stage = () => <StageChip stage={reading.review.value.stage} />;
  const download = (
    <DownloadLink class="button" review={reading.review.value}>
      <span class="wide-only">Download BPMN</span>
    </DownloadLink>
  );
  const threads = (
    <div class="panel-body">
      <CommentList comments={reading.comments} />
    </div>
  );
  slots.add("title", 0, <Stage />);
  slots.add("tools", 0, download);
  slots.add("banners", 0, <Caveat {...{ reading, forUse }} />);
  slots.add("canvas", 0, <Diagram reading={reading} viewer={viewer} />);
  const tabs = {
    Review: <Dossier {...{ reading, forUse }} />,
    Details: <ElementDetails reading={reading} />,
    Comments: threads,
  };
  Object.entries(tabs).forEach(([label, view], order) =>
    sidePanel.addTab({ id: label.toLowerCase(), label, order, view }),
  );
  if (forUse) sidePanel.show("details");
  reading.eventBus.on("element.click", (/** @type {{ element: Element }} */ { element }) => {
    if (element.parent && sidePanel.current?.id === "review") sidePanel.show("details");
  });
  reading.eventBus.on("comments.wanted", () => sidePanel.show("comments"));
}

/** @param {{ reading: Reading, viewer: NavigatedViewer }} props */
function Diagram({ reading, viewer }) {
  const { old, new: reviewed, changes } = reading.comparison;
  /** @param {boolean} approved */
  const choice = (approved) => (
    <button
      class="button small quiet"
      aria-pressed={reading.showsApproved.value === approved}
      onClick={() => (reading.showsApproved.value = approved)}
    >
      {approved ? "Last approved" : "This revision"}
    </button>
  );
  return (
    <>
      {old.number !== reviewed.number && (
        <div class="row revision-choice" role="group" aria-label="Revision on the canvas">
          {choice(true)}
          {choice(false)}
        </div>
      )}
      <VersionDiagram
        {...{ viewer, changes }}
        xml={reading.drawn.value.xml}
        focus={reading.change.value}
      />
    </>
  );
}

/** @param {{ reading: Reading, forUse: boolean }} props */
function Caveat({ reading, forUse }) {
  const review = reading.review.value;
  const failure = reading.source.failure.value;
  if (failure) return <Notice kind="error">This page may be out of date. {failure}</Notice>;
  const caveat = forUse ? approvalOf(review) : caveatOf(review);
  if (!caveat) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">{caveat}</p>
        {!forUse && (review.standing ?? 0) > review.id && (
          <a class="button small" href={`../${review.standing}/`}>
            Open the later review
          </a>
        )}
      </div>
    </Notice>
  );
}

/** @param {Review} review */
function approvalOf(review) {
  if (review.stage !== "approved") return "The approval of this revision has been taken back.";
  const draft = review.current ? "" : " There is a newer draft.";
  return `Revision ${review.revision} was ${approvalWords(review)}.${draft}`;
}

/** @param {Review} review */
function caveatOf({ ended, current, revision }) {
  if (ended || current) return ended;
  return `The process or its model has changed since. This review covers only revision ${revision} as it was then.`;
}

/** @param {{ reading: Reading, forUse: boolean }} props */
function Dossier({ reading, forUse }) {
  const review = reading.review.value;
  return (
    <>
      <div class="panel-body stack dossier">
        <Progress review={review} />
        <Cautions review={review} />
        <Loaded from={() => reading.findings()}>
          {({ check, fragments }) => (
            <>
              <Conformance {...{ reading, check }} />
              <Failures {...{ reading, check }} />
              {!forUse && <Changes reading={reading} />}
              <Fragments {...{ reading, fragments }} />
            </>
          )}
        </Loaded>
      </div>
      {review.may_decide && !forUse && <DecisionForm reading={reading} />}
    </>
  );
}
