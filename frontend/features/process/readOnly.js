/** @import { CommandStack, EventBus } from "../../types.js" */
/** @import { OpenProcess } from "./OpenProcess.jsx" */

const BEFORE_ALL = 100_000;
const EDITING_GESTURES = [
  "bendpoint.move.start",
  "connect.start",
  "connectionSegment.move.start",
  "create.start",
  "directEditing.activate.allowed",
  "global-connect.start",
  "popupMenu.open.allowed",
  "resize.start",
  "shape.move.start",
  "spaceTool.selection.start",
];

guardReadOnly.$inject = ["openProcess", "config.page", "commandStack", "eventBus"];

/**
 * Whoever may not edit can select, scroll and zoom. No command of any feature runs for them.
 *
 * @param {OpenProcess} process
 * @param {HTMLElement} page
 * @param {CommandStack} commandStack
 * @param {EventBus} eventBus
 */
export function guardReadOnly({ editable }, page, commandStack, eventBus) {
  editable.subscribe((may) => page.classList.toggle("read-only", !may));
  eventBus.on(EDITING_GESTURES, BEFORE_ALL, () => (editable.peek() ? undefined : false));

  const execute = commandStack.execute.bind(commandStack);
  commandStack.execute = (command, context) => {
    if (editable.peek()) execute(command, context);
  };
}
