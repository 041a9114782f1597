/** @import { CommandStack } from "../../types.js" */

const CREATING = ["shape.create", "connection.create", "label.create"];

/**
 * Executes a command, and takes back all that it did if it throws. diagram-js would keep the half
 * that was done and never announce a change again, and has no public way to mend that.
 *
 * @param {CommandStack} commandStack
 * @param {string} command
 * @param {object} context
 */
export function executeAllOrNothing(commandStack, command, context) {
  const inner = /** @type {any} */ (commandStack);
  const execution = inner._currentExecution;
  if (execution.actions.length > 0) return commandStack.execute(command, context);

  const [entries, position] = [[...inner._stack], inner._stackIdx];
  try {
    commandStack.execute(command, context);
  } catch (error) {
    // With nothing under way, the command was done and only a listener failed.
    if (execution.actions.length === 0) throw error;
    // An element that could not be drawn is on the canvas, though no undo knows of it.
    const failed = execution.actions.at(-1);
    if (CREATING.includes(failed.command) && !inner._stack.includes(failed))
      inner._getHandler(failed.command).revert(failed.context);
    // While the outermost action stays open, listeners do not take this for the user's undo.
    execution.actions.length = 1;
    if (inner._stackIdx > position) commandStack.undo();
    inner._stack = entries;
    execution.trigger = "rollback";
    inner._popAction();
    throw error;
  }
}
