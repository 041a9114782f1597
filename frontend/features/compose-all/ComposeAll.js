/** @import { ComposedStep, Job, ModelId } from "../../api/types.js" */
/** @import { Canvas, Element, ElementRegistry, EventBus } from "../../types.js" */
/** @import { DiagramJobs } from "../autosave/DiagramJobs.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { computed, signal } from "@preact/signals";

import { nameOrGoal } from "../../api/labels.js";
import { messageOf } from "../../api/request.js";
import { fit, READABLE } from "../../bpmn/fit.js";
import { isStep, listIn } from "../../bpmn/sam.js";

/** Has every step with a goal planned, and inserts all plans as one change. */
export class ComposeAll {
  static $inject = [
    "openProcess",
    "diagramJobs",
    "splice",
    "diagramState",
    "elementRegistry",
    "canvas",
    "eventBus",
  ];

  progress = signal(/** @type {{ job?: Job } | null} */ (null));
  /** The answer for each step of the last round. Those with a drawing were inserted. */
  answers = signal(/** @type {ComposedStep[] | null} */ (null));
  /** Whether the last round is still the change that an undo would take back. */
  isLatest = signal(false);
  error = signal("");
  #running = new AbortController();

  /**
   * @param {OpenProcess} process
   * @param {DiagramJobs} jobs
   * @param {Splice} splice
   * @param {DiagramState} diagram
   * @param {ElementRegistry} elementRegistry
   * @param {Canvas} canvas
   * @param {EventBus} eventBus
   */
  constructor(process, jobs, splice, diagram, elementRegistry, canvas, eventBus) {
    this.process = process;
    this.jobs = jobs;
    this.splice = splice;
    this.canvas = canvas;
    this.steps = computed(() =>
      diagram
        .follow(() => /** @type {Element[]} */ (elementRegistry.getAll()))
        .filter(isStep)
        .filter((step) => listIn(step, "goal").length > 0),
    );
    // After an undo, the account of what was composed may no longer be true.
    eventBus.on("commandStack.changed", (/** @type {{ trigger: string }} */ { trigger }) => {
      this.isLatest.value = false;
      if (trigger === "undo") this.answers.value = null;
    });
  }

  /** @param {boolean} collapsed whether each plan becomes a collapsed sub-process */
  async run(collapsed) {
    this.dismiss();
    const { signal } = this.#running;
    this.progress.value = {};
    try {
      while (!(await this.#attempt(collapsed, signal)));
    } catch (error) {
      if (signal.aborted) return;
      this.error.value = messageOf(error);
    }
    this.progress.value = null;
  }

  dismiss() {
    this.#running.abort();
    this.#running = new AbortController();
    this.progress.value = this.answers.value = null;
    this.error.value = "";
  }

  /**
   * @param {boolean} collapsed
   * @param {AbortSignal} signal
   * @returns {Promise<boolean>} false if the process changed in the meantime, so that nothing fits
   */
  async #attempt(collapsed, signal) {
    const edition = this.jobs.edition.value;
    const onProgress = (/** @type {Job} */ job) => (this.progress.value = { job });
    /** @type {{ steps: ComposedStep[] }} */
    const { steps } = await this.jobs.run("compositions", {}, { signal, onProgress });
    const answers = steps.filter(({ element }) => this.#step(element));
    const planned = await Promise.all(
      answers.filter(({ bpmn }) => bpmn).map((answer) => this.#read(answer)),
    );
    signal.throwIfAborted();
    if (edition !== this.jobs.edition.value) return false;
    if (planned.length > 0) {
      this.splice.change(() => {
        for (const each of planned) this.splice.replace(this.#step(each.element), each, collapsed);
      });
      this.isLatest.value = true;
      fit(this.canvas, { smallest: READABLE });
    }
    this.answers.value = answers;
    return true;
  }

  /** @param {ComposedStep} answer */
  async #read(answer) {
    const model = /** @type {ModelId} */ (this.process.model.value);
    const { name } = this.#step(answer.element).businessObject;
    return {
      ...answer,
      name: await nameOrGoal(model, name, answer.request.goal),
      plan: await this.splice.read(answer),
    };
  }

  /** @param {string} id */
  #step(id) {
    return this.steps.value.filter((step) => step.id === id)[0];
  }
}
