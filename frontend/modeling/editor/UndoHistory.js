/** @import { Content } from "./types.js" */
/** @import { DraftSync } from "./DraftSync.js" */
import { signal } from "@preact/signals";

import { listed } from "../../ui/words.js";
import { merge } from "./content/merge.js";

/** @typedef {{ before: Content, after: Content, at: string, field?: string }} Step */

/** The edits made on this page. Undoing one leaves what others have done since. */
export class UndoHistory {
  undo = signal(/** @type {Step[]} */ ([]));
  redo = signal(/** @type {Step[]} */ ([]));
  problem = signal("");

  /** @param {DraftSync} sync */
  constructor(sync) {
    this.sync = sync;
  }

  /**
   * @param {Content} after
   * @param {string} at the id of the item to show when it is undone
   * @param {string} [field] typing on in the same field stays one step
   */
  apply(after, at, field) {
    const [steps, current] = [this.undo.value, this.sync.content.value];
    const last = steps.at(-1);
    const goesOn = field && last?.field === field && last.at === at && last.after === current;
    const step = { before: goesOn ? last.before : current, after, at, field };
    this.undo.value = [...(goesOn ? steps.slice(0, -1) : steps), step];
    this.redo.value = [];
    this.sync.set(after);
  }

  /**
   * @param {"undo" | "redo"} way
   * @returns {string | undefined} the id of the item to show
   */
  go(way) {
    const step = this[way].value.at(-1);
    if (!step) return;
    this[way].value = this[way].value.slice(0, -1);
    const current = this.sync.content.value;
    const { content, conflicts } =
      step.after === current
        ? { content: step.before, conflicts: [] }
        : merge(step.after, current, step.before);
    if (conflicts.length > 0) {
      const changed = listed(conflicts.map((each) => `“${each}”`));
      this.problem.value = `That step was skipped, because of later changes to ${changed}.`;
      return;
    }
    const other = this[way === "undo" ? "redo" : "undo"];
    other.value = [...other.value, { before: current, after: content, at: step.at }];
    this.problem.value = "";
    this.sync.set(content);
    return step.at;
  }
}
