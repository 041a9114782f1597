/** @import { ComposeAll, Outcome } from "./ComposeAll.js" */
import { useState } from "preact/hooks";

import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { counted } from "../../ui/words.js";

/** @param {{ composeAll: ComposeAll, goTo: (id: string) => void }} props */
export function ComposeAllFooter({ composeAll, goTo }) {
  const [collapsed, setCollapsed] = useState(false);
  const progress = composeAll.progress.value;
  const outcomes = composeAll.outcomes.value;
  const waiting = composeAll.process.editable.value && composeAll.steps.value.length > 0;
  if (!waiting && !outcomes && !progress) return null;

  return (
    <div class="panel-footer stack compose-all">
      {composeAll.error.value && (
        <Notice kind="error" title="Compose all stopped">
          {composeAll.error.value}
        </Notice>
      )}
      {outcomes && <Summary {...{ outcomes, goTo }} onClose={() => composeAll.dismiss()} />}
      {progress && (
        <div class="row">
          <Icon name="loader-circle" />
          <div class="grow" role="status">
            <p class="truncate">
              Step {progress.done + 1} of {progress.total}: {progress.name}
            </p>
            <progress aria-label="Steps planned" value={progress.done} max={progress.total} />
          </div>
          <button class="button" onClick={() => composeAll.dismiss()}>
            Cancel
          </button>
        </div>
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

/** @param {{ outcomes: Outcome[], goTo: (id: string) => void, onClose: () => void }} props */
function Summary({ outcomes, goTo, onClose }) {
  const left = outcomes.filter(({ composition }) => !composition);
  const done = outcomes.length - left.length;
  return (
    <Notice kind={left.length > 0 ? "info" : "success"}>
      <div class="row">
        <strong class="grow">
          Composed {left.length > 0 && `${done} of `}
          {counted(outcomes.length, "step")}
        </strong>
        <IconButton icon="x" label="Close this summary" onClick={onClose} />
      </div>
      {done > 0 && <p class="hint">One undo takes it all back.</p>}
      {left.length > 0 && (
        <ul class="plain-list left-out" aria-label="Steps not composed">
          {left.map(({ id, name, reason }) => (
            <li key={id}>
              <button onClick={() => goTo(id)}>{name || UNNAMED_STEP}</button>
              <p>{reason}</p>
            </li>
          ))}
        </ul>
      )}
    </Notice>
  );
}
