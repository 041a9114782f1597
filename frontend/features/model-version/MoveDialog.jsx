/** @import { Impact, Version } from "../../modeling/types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
import { useLayoutEffect, useRef } from "preact/hooks";

import { request } from "../../api/request.js";
import { Differences } from "../../modeling/change/Differences.jsx";
import { JobState } from "../../modeling/JobState.jsx";
import { useAction } from "../../modeling/useAction.js";
import { useJob } from "../../modeling/useJob.js";
import { Notice } from "../../ui/Notice.jsx";
import { counted } from "../../ui/words.js";

/** @param {{ process: OpenProcess, autosave: Autosave, newer: Version, onClose: () => void }} props */
export function MoveDialog({ process, autosave, newer, onClose }) {
  const dialog = useRef(/** @type {HTMLDialogElement | null} */ (null));
  // The server checks what it has stored, so that must be what the editor shows.
  const unsaved = autosave.unsaved.value;
  const question = unsaved ? null : { model: newer.id, process: process.id };
  const job = useJob("impacts", question, autosave.revision.value);
  const moving = useAction();

  useLayoutEffect(() => dialog.current?.showModal(), []);

  async function move() {
    await request("PATCH", process.path, { model: newer.id });
    // No menu, preview or check of the old version must outlive the move.
    location.reload();
  }

  return (
    <dialog
      ref={dialog}
      class="dialog move-dialog"
      aria-labelledby="move-title"
      onClose={onClose}
      // The editor's shortcuts must not change the diagram behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <h2 id="move-title">Move to version {newer.version}?</h2>
      <div class="stack" tabIndex={0}>
        {unsaved && <p class="muted">The check starts once your changes are saved.</p>}
        <JobState job={job} doing="Checking this process" />
        {job.answer && <Consequences impact={job.answer} />}
      </div>
      {moving.failure && <Notice kind="error">{moving.failure}</Notice>}
      <div class="row end">
        <button class="button" autofocus onClick={() => dialog.current?.close()}>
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
    </dialog>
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
