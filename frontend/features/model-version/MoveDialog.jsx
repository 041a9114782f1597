/** @import { Impact, Version } from "../../modeling/types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */

import { request } from "../../api/request.js";
import { Differences } from "../../modeling/change/Differences.jsx";
import { showDialog } from "../../ui/dialogs.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { counted } from "../../ui/words.js";

/** @typedef {{ process: OpenProcess, autosave: Autosave, newer: Version }} Move */

/** @param {Move} move */
export function showMoveDialog(move) {
  const title = `Move to version ${move.newer.version}?`;
  showDialog({ title, kind: "move-dialog" }, (close) => (
    <Question {...move} title={title} onClose={close} />
  ));
}

/** @param {Move & { title: string, onClose: () => void }} props */
function Question({ process, autosave, newer, title, onClose }) {
  // The server checks what it has stored, so that must be what the editor shows.
  const unsaved = autosave.unsaved.value;
  const question = unsaved ? null : { model: newer.id, process: process.id };
  const job = useJob("impacts", question, autosave.revision.value);
  const moving = useAction();

  async function move() {
    await request("PATCH", process.path, { model: newer.id });
    // No menu, preview or check of the old version must outlive the move.
    location.reload();
  }

  return (
    <>
      <h2>{title}</h2>
      <div class="stack" tabIndex={0}>
        {unsaved && <p class="muted">The check starts once your changes are saved.</p>}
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
          Move to version {newer.version}
        </button>
      </div>
    </>
  );
}

/** @param {{ impact: Impact }} props */
function Consequences({ impact }) {
  const problems = impact.processes[0]?.problems ?? [];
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
      {problems.length > 0 && (
        <Notice kind="error" title={`The move brings ${counted(problems.length, "new problem")}`}>
          {problems.map((problem, index) => (
            <p key={index}>{problem.message}</p>
          ))}
        </Notice>
      )}
      <h3>Differences in the model</h3>
      <Differences impact={impact} />
    </>
  );
}
