/** @import { Impact, Remark } from "../../modeling/change/types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */

import { request } from "../../api/request.js";
import { Differences } from "../../modeling/change/Differences.jsx";
import { reviewEnding } from "../../modeling/change/reasons.js";
import { showDialog } from "../../ui/dialogs.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { counted } from "../../ui/words.js";

/** @typedef {{ process: OpenProcess, autosave: Autosave, target: { id: number, version: number } }} Move */

/** @param {Move} move */
export function showMoveDialog(move) {
  const title = `Move to version ${move.target.version}?`;
  showDialog({ title, kind: "move-dialog" }, (close) => (
    <Question {...move} title={title} onClose={close} />
  ));
}

/** @param {Move & { title: string, onClose: () => void }} props */
function Question({ process, autosave, target, title, onClose }) {
  // The server checks what it has stored, so that must be what the editor shows.
  const unsaved = autosave.unsaved.value;
  const question = unsaved ? null : { model: target.id, process: process.id };
  const job = useJob("impacts", question, autosave.revision.value);
  const moving = useAction();
  const ending = reviewEnding(process.status.value);

  async function move() {
    const moved = await request("PATCH", process.path, { model: target.id });
    process.update(moved);
  }

  return (
    <>
      <h2>{title}</h2>
      <div class="stack" tabIndex={0}>
        {unsaved && <p class="muted">The check starts once your changes are saved.</p>}
        {ending && <Notice title={ending} />}
        <JobState job={job} doing="Checking this process" />
        {job.answer && <Consequences impact={job.answer} />}
      </div>
      {moving.failure && <Notice kind="error">{moving.failure}</Notice>}
      <div class="row end">
        <button class="button" autofocus onClick={onClose}>
          Stay on this version
        </button>
        <button
          class="button primary"
          disabled={!job.answer || moving.busy}
          onClick={() => moving.run(move)}
        >
          Move to version {target.version}
        </button>
      </div>
    </>
  );
}

/** @param {{ impact: Impact }} props */
function Consequences({ impact }) {
  const { problems = [], losses = [] } = impact.moves.at(0) ?? {};
  return (
    <>
      {impact.unchecked_processes > 0 && (
        <Notice title="This process is too large to check completely">
          The move may bring problems that are not listed here.
        </Notice>
      )}
      {problems.length + impact.unchecked_processes === 0 && (
        <Notice kind="success" title="The check finds no new problem in this process" />
      )}
      <Remarks
        kind="error"
        title={`The move brings ${counted(problems.length, "new problem")}`}
        remarks={problems}
      />
      <Remarks title="Not everything can be carried over" remarks={losses} />
      <Remarks title="Planning again after the move avoids failures" remarks={impact.rescues} />
      <p class="muted">
        Renamed actions and statuses are carried over, and so are their labels. Labels that you
        wrote stay as they are. You can take the move back.
      </p>
      <h3>Differences in the model</h3>
      <Differences impact={impact} />
    </>
  );
}

/** @param {{ kind?: "error", title: string, remarks: Remark[] }} props */
function Remarks({ kind, title, remarks }) {
  if (remarks.length === 0) return null;
  return (
    <Notice kind={kind} title={title}>
      {remarks.map(({ message }, index) => (
        <p key={index}>{message}</p>
      ))}
    </Notice>
  );
}
