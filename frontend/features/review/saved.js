/** @import { Autosave } from "../autosave/Autosave.js" */

/**
 * Waits until the server has what the user sees, and fails if it does not get there.
 * @param {Autosave} autosave
 */
export async function allSaved(autosave) {
  await autosave.save();
  if (autosave.unsaved.value)
    throw new Error("Your changes are not saved yet. Try again once they are.");
}
