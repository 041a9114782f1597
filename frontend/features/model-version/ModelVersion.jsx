/** @import { Move } from "../../modeling/change/types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { effect } from "@preact/signals";

import { AfterMove } from "./AfterMove.jsx";
import { showMoveDialog } from "./MoveDialog.jsx";
import { Offer } from "./Offer.jsx";

/** Moves the process between versions of its model, and says what came of the last move. */
export class ModelVersion {
  static $inject = ["openProcess", "autosave", "composer", "slots"];

  /**
   * @param {OpenProcess} process
   * @param {Autosave} autosave
   * @param {Composer} composer
   * @param {Slots} slots
   */
  constructor(process, autosave, composer, slots) {
    this.process = process;
    this.autosave = autosave;
    this.composer = composer;
    slots.add("banners", 50, <AfterMove versions={this} />);
    slots.add("banners", 51, <Offer versions={this} />);

    let opened = process.model.value;
    effect(() => {
      const model = process.model.value;
      opened ??= model;
      // No menu, preview or undo step of the old version must outlive a move, whoever made it.
      if (model !== opened && !autosave.unsaved.value) location.reload();
    });
  }

  /** @param {{ id: number, version: number }} target a version, earlier or later */
  askToMove(target) {
    showMoveDialog({ process: this.process, autosave: this.autosave, target });
  }

  /**
   * What asks to return to the version that a move left, if the user can go there.
   * @param {Move} move
   */
  takingBack({ source, from_version: version }) {
    const { editable, model } = this.process;
    if (source === null || source === model.value || !editable.value) return null;
    return () => this.askToMove({ id: source, version });
  }
}
