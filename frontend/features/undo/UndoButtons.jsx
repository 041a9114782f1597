/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { OwnChanges } from "./OwnChanges.js" */
import { isRedo, isUndo } from "diagram-js/lib/features/keyboard/KeyboardUtil.js";

import { IconButton } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";

/** A field has its own undo, and a dialog hides the diagram. */
const KEEPS_KEYS = "input:not([type=checkbox], [type=radio]), textarea, [contenteditable], dialog";

addUndoButtons.$inject = ["slots", "ownChanges", "openProcess"];

/**
 * @param {Slots} slots
 * @param {OwnChanges} changes
 * @param {OpenProcess} process
 */
export function addUndoButtons(slots, changes, process) {
  function UndoButtons() {
    if (!process.editable.value) return null;
    return (
      <>
        <IconButton
          icon="undo-2"
          label="Undo"
          disabled={changes.steps.undo.value.length === 0}
          onClick={() => changes.go("undo")}
        />
        <IconButton
          icon="redo-2"
          label="Redo"
          disabled={changes.steps.redo.value.length === 0}
          onClick={() => changes.go("redo")}
        />
      </>
    );
  }
  slots.add("tools", 10, <UndoButtons />);
  slots.add("banners", 15, <Problem changes={changes} />);

  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (/** @type {HTMLElement} */ (event.target).closest(KEEPS_KEYS)) return;
    if (!isUndo(event) && !isRedo(event)) return;
    changes.go(isUndo(event) ? "undo" : "redo");
    event.preventDefault();
    event.stopPropagation();
  }
  // Ahead of bpmn-js, which knows only its own stack, and hears keys only on the canvas.
  document.addEventListener("keydown", onKey, { capture: true });
}

/** @param {{ changes: OwnChanges }} props */
function Problem({ changes: { problem } }) {
  if (!problem.value) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">{problem.value}</p>
        <button class="button small" onClick={() => (problem.value = "")}>
          Dismiss
        </button>
      </div>
    </Notice>
  );
}
