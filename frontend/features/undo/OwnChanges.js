/** @import { CommandStack, EventBus, Modeler } from "../../types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
import { signal } from "@preact/signals";

import { ApiError, messageOf } from "../../api/request.js";

/** @typedef {{ from: Promise<string>, to: Promise<string> }} Step what undoing or redoing does */
/** @typedef {"undo" | "redo"} Direction */

const MOST_STEPS = 200;
const OPPOSITE = /** @type {const} */ ({ undo: "redo", redo: "undo" });

/**
 * The user's own changes, each as the XML before and after it. bpmn-js undoes them until a
 * colleague's change is drawn, which empties its stack. From then on the server takes them back.
 */
export class OwnChanges {
  static $inject = ["bpmnjs", "commandStack", "eventBus", "autosave"];

  steps = { undo: signal(/** @type {Step[]} */ ([])), redo: signal(/** @type {Step[]} */ ([])) };
  problem = signal("");

  #present = Promise.resolve("");
  #queue = Promise.resolve();

  /**
   * @param {Modeler} modeler
   * @param {CommandStack} commandStack
   * @param {EventBus} eventBus
   * @param {Autosave} autosave
   */
  constructor(modeler, commandStack, eventBus, autosave) {
    this.modeler = modeler;
    this.commandStack = commandStack;
    this.autosave = autosave;
    eventBus.on("import.done", (/** @type {{ error?: Error }} */ { error }) => {
      if (!error) this.#present = this.#xml();
    });
    eventBus.on("commandStack.changed", (/** @type {{ trigger: string }} */ { trigger }) => {
      if (trigger === "undo" || trigger === "redo") this.#follow(trigger);
      else if (trigger === "execute") this.#record(this.#present, this.#xml());
    });
  }

  /**
   * A change that the server makes, and that can be undone like any other.
   * @param {string} path below the process
   */
  async makeOnServer(path) {
    const before = this.#present;
    await this.autosave.changeOnServer(path);
    if (this.#present !== before && !this.commandStack.canUndo())
      this.#record(before, this.#present);
  }

  /**
   * @param {Promise<string>} before
   * @param {Promise<string>} after
   */
  #record(before, after) {
    this.#push("undo", { from: after, to: before });
    this.steps.redo.value = [];
    this.problem.value = "";
    this.#present = after;
  }

  /** @param {Direction} direction */
  go(direction) {
    this.#queue = this.#queue.then(() => {
      const { commandStack } = this;
      this.problem.value = "";
      if (!this.autosave.process.editable.value) return;
      const isLocal = direction === "undo" ? commandStack.canUndo() : commandStack.canRedo();
      return isLocal ? commandStack[direction]() : this.#goOnServer(direction);
    });
  }

  /** @param {Direction} direction */
  #follow(direction) {
    const before = this.#present;
    this.#present = this.#xml();
    this.steps[direction].value = this.steps[direction].value.slice(0, -1);
    this.#push(OPPOSITE[direction], { from: this.#present, to: before });
  }

  /** @param {Direction} direction */
  async #goOnServer(direction) {
    const step = this.steps[direction].value.at(-1);
    if (!step) return;
    const newest = this.steps.undo.value.at(-1);
    try {
      const [after, before] = await Promise.all([step.from, step.to]);
      await this.autosave.changeOnServer("undo/", { before, after });
    } catch (error) {
      const overtaken = error instanceof ApiError && error.status === 409;
      const why = overtaken ? "Someone has changed the same thing since." : messageOf(error);
      this.problem.value = `That change could not be ${direction}ne. ${why}`;
      if (overtaken) this.#drop(direction, step);
      return;
    }
    const editedMeanwhile = this.steps.undo.value.at(-1) !== newest;
    this.#drop(direction, step);
    if (editedMeanwhile) return;
    this.commandStack.clear(false);
    this.#push(OPPOSITE[direction], { from: step.to, to: step.from });
  }

  /**
   * @param {Direction} direction
   * @param {Step} step
   */
  #push(direction, step) {
    this.steps[direction].value = [...this.steps[direction].value, step].slice(-MOST_STEPS);
  }

  /**
   * @param {Direction} direction
   * @param {Step} step
   */
  #drop(direction, step) {
    this.steps[direction].value = this.steps[direction].value.filter((each) => each !== step);
  }

  async #xml() {
    return /** @type {string} */ ((await this.modeler.saveXML({ format: true })).xml);
  }
}
