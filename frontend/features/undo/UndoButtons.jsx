/** @import { CommandStack } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { isRedo, isUndo } from "diagram-js/lib/features/keyboard/KeyboardUtil.js";

import { IconButton } from "../../ui/Icon.jsx";

const HAS_OWN_UNDO = "input:not([type=checkbox], [type=radio]), textarea, [contenteditable]";

addUndoButtons.$inject = ["slots", "commandStack", "diagramState"];

/**
 * @param {Slots} slots
 * @param {CommandStack} commandStack
 * @param {DiagramState} diagram
 */
export function addUndoButtons(slots, commandStack, diagram) {
  function UndoButtons() {
    const [canUndo, canRedo] = diagram.follow(() => [
      commandStack.canUndo(),
      commandStack.canRedo(),
    ]);
    return (
      <>
        <IconButton
          icon="undo-2"
          label="Undo"
          disabled={!canUndo}
          onClick={() => commandStack.undo()}
        />
        <IconButton
          icon="redo-2"
          label="Redo"
          disabled={!canRedo}
          onClick={() => commandStack.redo()}
        />
      </>
    );
  }
  slots.add("tools", 10, <UndoButtons />);

  // bpmn-js hears keys only while the canvas has the focus, but the panel makes changes too.
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || /** @type {HTMLElement} */ (event.target).closest(HAS_OWN_UNDO))
      return;
    if (isUndo(event)) commandStack.undo();
    else if (isRedo(event)) commandStack.redo();
    else return;
    event.preventDefault();
  });
}
