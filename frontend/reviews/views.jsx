/** @import NavigatedViewer from "bpmn-js/lib/NavigatedViewer.js" */
/** @import { Review } from "../features/review/types.js" */
/** @import { Slots } from "../features/shell/Slots.jsx" */
/** @import { SidePanel } from "../features/side-panel/SidePanel.jsx" */
/** @import { Reading } from "./Reading.js" */
import { CommentList } from "../features/comments/CommentList.jsx";
import { VersionDiagram } from "../features/history/VersionDiagram.jsx";
import { DownloadLink, Progress, StageChip } from "../features/review/Progress.jsx";
import { Loaded } from "../ui/Loaded.jsx";
import { Notice } from "../ui/Notice.jsx";
import { DecisionForm } from "./DecisionForm.jsx";
import { Changes, Conformance, Failures, Fragments } from "./findings.jsx";

addViews.$inject = ["reading", "bpmnjs", "slots", "sidePanel"];

/**
 * @param {Reading} reading
 * @param {NavigatedViewer} viewer
 * @param {Slots} slots
 * @param {SidePanel} sidePanel
 */
export function addViews(reading, viewer, slots, sidePanel) {
  const Stage = () => <StageChip stage={reading.review.value.stage} />;
  const download = (
    <DownloadLink class="button" review={reading.review.value}>
      Download BPMN
    </DownloadLink>
  );
  const threads = (
    <div class="panel-body">
      <CommentList comments={reading.comments} />
    </div>
  );
  slots.add("title", 0, <Stage />);
  slots.add("tools", 0, download);
  slots.add("banners", 0, <Caveat reading={reading} />);
  slots.add("canvas", 0, <Diagram reading={reading} viewer={viewer} />);
  sidePanel.addTab({
    id: "review",
    label: "Review",
    order: 0,
    view: <Dossier reading={reading} />,
  });
  sidePanel.addTab({ id: "comments", label: "Comments", order: 1, view: threads });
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

/** @param {{ reading: Reading }} props */
function Caveat({ reading }) {
  const review = reading.review.value;
  const failure = reading.source.failure.value;
  if (failure) return <Notice kind="error">This page may be out of date. {failure}</Notice>;
  const caveat = caveatOf(review);
  if (!caveat) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">{caveat}</p>
        {(review.standing ?? 0) > review.id && (
          <a class="button small" href={`../${review.standing}/`}>
            Open the later review
          </a>
        )}
      </div>
    </Notice>
  );
}

/** @param {Review} review */
function caveatOf({ id, stage, standing, current, revision }) {
  if (stage === "withdrawn") return "This review was withdrawn.";
  if (standing !== id) return "A later review has taken the place of this one.";
  if (current) return "";
  return `The process or its model has changed since. This review covers only revision ${revision} as it was then.`;
}

/** @param {{ reading: Reading }} props */
function Dossier({ reading }) {
  const review = reading.review.value;
  return (
    <>
      <div class="panel-body stack dossier">
        <Progress review={review} />
        <Loaded from={() => reading.findings()}>
          {({ check, fragments }) => (
            <>
              <Conformance {...{ reading, check }} />
              <Failures {...{ reading, check }} />
              <Changes reading={reading} />
              <Fragments {...{ reading, fragments }} />
            </>
          )}
        </Loaded>
      </div>
      {review.may_decide && <DecisionForm reading={reading} />}
    </>
  );
}
