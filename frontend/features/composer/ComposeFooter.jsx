/** @import { Answer, Composer, Progress } from "./Composer.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { NoPlan } from "./NoPlan.jsx";
import { OtherObjects } from "./OtherObjects.jsx";

const LONG_WAIT_MS = 3000;

/** @type {Record<string, string>} */
const PHASES = {
  strong: "Seeking a plan that cannot fail",
  weak: "Seeking any plan",
  conflict: "Finding out why not",
  alternatives: "Seeking alternatives",
};

/** @param {{ composer: Composer }} props */
export function ComposeFooter({ composer }) {
  const progress = composer.progress.value;
  const answer = composer.answer.value;
  const awaitsChoice = composer.plans.value.length > 0;
  const hasGoal = composer.request.value.goal.length > 0;
  const stuck = progress?.job?.state === "queued" && progress.waitedMs > LONG_WAIT_MS;

  return (
    <div class="panel-footer stack">
      {composer.error.value && (
        <Notice kind="error" title="This could not be composed">
          {composer.error.value}
        </Notice>
      )}
      {answer && <Remarks composer={composer} answer={answer} />}
      {stuck && (
        <Notice title="No planner has taken this up yet">
          They are all busy, or none is running. You can keep waiting. If it lasts, tell your
          administrator.
        </Notice>
      )}
      <div class="row">
        <p class="row grow muted" role="status">
          {progress && <Icon name="loader-circle" />}
          {progress ? inWords(progress) : !hasGoal && "Choose at least one goal."}
        </p>
        {progress && (
          <button class="button" onClick={() => composer.cancel()}>
            Cancel
          </button>
        )}
        <button
          class={`button ${awaitsChoice ? "" : "primary"}`}
          disabled={!hasGoal}
          aria-disabled={progress !== null}
          onClick={() => progress || composer.compose()}
        >
          <Icon name="workflow" /> Compose
        </button>
      </div>
    </div>
  );
}

/**
 * What the preview does not say about an answer.
 * @param {{ composer: Composer, answer: Answer }} props
 */
function Remarks({ composer, answer }) {
  const { bpmn, cases, notes, objects } = answer;
  return (
    <>
      {!bpmn && <NoPlan composer={composer} answer={answer} />}
      {bpmn && cases.length > 0 && (
        <Notice title="The plan opens with a gateway">
          Runs arrive here with different statuses, and each gets the steps that it needs.
        </Notice>
      )}
      {notes.length > 0 && (
        <Notice>
          {notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </Notice>
      )}
      <OtherObjects composer={composer} involved={objects} />
    </>
  );
}

/** @param {Progress} progress */
function inWords({ job, waitedMs }) {
  const phase =
    job?.state === "queued" ? "Waiting for a planner" : (PHASES[job?.phase ?? ""] ?? "Planning");
  const seconds = Math.floor(waitedMs / 1000);
  return seconds > 0 ? `${phase}… ${seconds} s` : `${phase}…`;
}
