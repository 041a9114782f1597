/** @import { ComposedStep } from "../../api/types.js" */
/** @import { ComposeAll } from "./ComposeAll.js" */
import { useState } from "preact/hooks";

import { Icon, IconButton } from "../../ui/Icon.jsx";
import { JobProgress } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { Run } from "../../ui/Run.jsx";
import { counted } from "../../ui/words.js";

/** @param {{ composeAll: ComposeAll, goTo: (id: string) => void }} props */
export function ComposeAllFooter({ composeAll, goTo }) {
  const [collapsed, setCollapsed] = useState(false);
  const progress = composeAll.progress.value;
  const answers = composeAll.answers.value;
  const isLatest = composeAll.isLatest.value;
  const waiting = composeAll.process.editable.value && composeAll.steps.value.length > 0;
  if (!waiting && !answers && !progress) return null;

  return (
    <div class="panel-footer stack compose-all">
      {composeAll.error.value && (
        <Notice kind="error" title="Compose all stopped">
          {composeAll.error.value}
        </Notice>
      )}
      {answers && <Summary {...{ answers, isLatest, goTo }} onClose={() => composeAll.dismiss()} />}
      {progress && (
        <JobProgress
          doing={`Planning ${counted(composeAll.steps.value.length, "step")}`}
          job={progress.job?.state === "queued" ? progress.job : undefined}
          onCancel={() => composeAll.dismiss()}
        />
      )}
      {waiting && !progress && (
        <div class="row">
          <label class="row grow">
            <input type="checkbox" checked={collapsed} onChange={() => setCollapsed(!collapsed)} />
            As sub-processes
          </label>
          <button class="button primary" onClick={() => composeAll.run(collapsed)}>
            <Icon name="workflow" /> Compose all
          </button>
        </div>
      )}
    </div>
  );
}

/**
 * @param {{
 *   answers: ComposedStep[],
 *   isLatest: boolean,
 *   goTo: (id: string) => void,
 *   onClose: () => void,
 * }} props
 */
function Summary({ answers, isLatest, goTo, onClose }) {
  const left = answers.filter(({ bpmn }) => !bpmn);
  const notes = new Set(answers.flatMap((answer) => answer.notes));
  const done = answers.length - left.length;
  return (
    <Notice kind={left.length > 0 ? "info" : "success"}>
      <div class="row">
        <strong class="grow">
          Composed {left.length > 0 && `${done} of `}
          {counted(answers.length, "step")}
        </strong>
        <IconButton icon="x" label="Close this summary" onClick={onClose} />
      </div>
      {done > 0 && isLatest && <p class="hint">One undo takes it all back.</p>}
      {left.length > 0 && (
        <ul class="plain-list left-out" aria-label="Steps not composed">
          {left.map((answer) => (
            <Refusal key={answer.element} {...{ answer, goTo }} />
          ))}
        </ul>
      )}
      {[...notes].map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
    </Notice>
  );
}

/** @param {{ answer: ComposedStep, goTo: (id: string) => void }} props */
function Refusal({ answer: { element, name, reason, stuck }, goTo }) {
  return (
    <li>
      <button onClick={() => goTo(element)}>{name}</button>
      <p>{reason}</p>
      {stuck?.run.some((visit) => visit.name) && (
        <details>
          <summary>Show such a run</summary>
          <Run run={stuck.run} />
        </details>
      )}
    </li>
  );
}
