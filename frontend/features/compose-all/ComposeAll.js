/** @import { ModelId, PlanJob, PlanRequest } from "../../api/types.js" */
/** @import { Canvas, Element, ElementRegistry, EventBus, Modeler, Shape } from "../../types.js" */
/** @import { Answer } from "../composer/planning.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Composition, Splice } from "../splice/Splice.js" */
import { computed, signal } from "@preact/signals";

import { ApiError, messageOf } from "../../api/request.js";
import { inProcessOrder } from "../../bpmn/order.js";
import { requestOn } from "../../bpmn/request.js";
import { isStep, listIn } from "../../bpmn/sam.js";
import { listed } from "../../ui/words.js";
import { fetchEarlier } from "../composer/earlier.js";
import { planAfter } from "../composer/planning.js";
import { Rehearsal } from "../composer/Rehearsal.js";
import { xmlOf } from "../composer/StepsBefore.js";
import { labelsOf, nameOrGoal } from "../composer/wording.js";
import { fit, READABLE } from "../zoom/fit.js";

/** @typedef {{ id: string, name: string, request: PlanRequest }} Asked */
/** @typedef {Asked & { composition?: Composition, reason?: string }} Outcome has one of the two */

const REFUSED = 400;

/** Plans for every step that has a goal, in process order, and inserts all as one change. */
export class ComposeAll {
  static $inject = [
    "openProcess",
    "splice",
    "diagramState",
    "elementRegistry",
    "bpmnjs",
    "canvas",
    "eventBus",
  ];

  progress = signal(/** @type {{ name: string, done: number, total: number } | null} */ (null));
  outcomes = signal(/** @type {Outcome[] | null} */ (null));
  error = signal("");
  #running = new AbortController();

  /**
   * @param {OpenProcess} process
   * @param {Splice} splice
   * @param {DiagramState} diagram
   * @param {ElementRegistry} elementRegistry
   * @param {Modeler} modeler
   * @param {Canvas} canvas
   * @param {EventBus} eventBus
   */
  constructor(process, splice, diagram, elementRegistry, modeler, canvas, eventBus) {
    this.process = process;
    this.splice = splice;
    this.elementRegistry = elementRegistry;
    this.modeler = modeler;
    this.canvas = canvas;
    this.steps = computed(() =>
      inProcessOrder(
        diagram.follow(() => /** @type {Element[]} */ (elementRegistry.getAll())),
      ).filter((node) => isStep(node) && listIn(node, "goal").length > 0),
    );
    // After an undo, the account of what was composed may no longer be true.
    eventBus.on("commandStack.changed", (/** @type {{ trigger: string }} */ { trigger }) => {
      if (trigger === "undo") this.outcomes.value = null;
    });
  }

  /** @param {boolean} collapsed whether each plan becomes a collapsed sub-process */
  async run(collapsed) {
    this.dismiss();
    const { signal } = this.#running;
    const steps = this.steps.value.map(askedOf);
    /** @type {Outcome[]} */
    const outcomes = [];
    try {
      const rehearsal = new Rehearsal(await xmlOf(this.modeler));
      for (const step of steps) {
        this.progress.value = { name: step.name, done: outcomes.length, total: steps.length };
        outcomes.push({ ...step, ...(await this.#plan(step, rehearsal, signal)) });
        signal.throwIfAborted();
      }
      this.outcomes.value = this.#insert(outcomes, collapsed);
    } catch (error) {
      if (signal.aborted) return;
      this.error.value = messageOf(error);
    }
    this.progress.value = null;
  }

  dismiss() {
    this.#running.abort();
    this.#running = new AbortController();
    this.progress.value = this.outcomes.value = null;
    this.error.value = "";
  }

  /**
   * @param {Asked} step
   * @param {Rehearsal} rehearsal
   * @param {AbortSignal} signal
   */
  async #plan({ id, request }, rehearsal, signal) {
    const model = /** @type {ModelId} */ (this.process.model.value);
    const earlier = await fetchEarlier(this.process, rehearsal.xml, id);
    let answer;
    try {
      answer = await planAfter({ ...request, model }, earlier, { signal });
    } catch (error) {
      if (error instanceof ApiError && error.status <= REFUSED && !error.isTransient)
        return { reason: error.message };
      throw error;
    }
    const { job, filled, undecided } = answer;
    if (undecided.length > 0) return { reason: await whichStart(model, answer) };
    if (job.result.parts.length === 0) return { reason: whyNoPlan(job) };

    rehearsal.expand(id, job.bpmn);
    const name = await nameOrGoal(model, this.#current(id)?.businessObject.name, request.goal);
    const plan = await this.splice.read(job.bpmn);
    return { composition: { plan, name, request, filled, verdict: job.result.verdict } };
  }

  /**
   * @param {Outcome[]} planned
   * @param {boolean} collapsed
   */
  #insert(planned, collapsed) {
    const outcomes = planned.map((outcome) => {
      const step = this.#current(outcome.id);
      const same =
        step && JSON.stringify(askedOf(step).request) === JSON.stringify(outcome.request);
      return same
        ? outcome
        : { ...outcome, composition: undefined, reason: "It was changed in the meantime." };
    });
    if (!outcomes.some(({ composition }) => composition)) return outcomes;
    this.splice.change(() => {
      for (const { id, composition } of outcomes) {
        if (composition)
          this.splice.replace(/** @type {Shape} */ (this.#current(id)), composition, collapsed);
      }
    });
    fit(this.canvas, { smallest: READABLE });
    return outcomes;
  }

  /** @param {string} id */
  #current(id) {
    return this.steps.value.find((step) => step.id === id);
  }
}

/**
 * @param {Shape} step
 * @returns {Asked}
 */
function askedOf({ id, businessObject }) {
  return { id, name: businessObject.name || "Unnamed step", request: requestOn(businessObject) };
}

/**
 * @param {ModelId} model
 * @param {Answer} answer
 */
async function whichStart(model, { undecided }) {
  const labels = await Promise.all(undecided.map(({ values }) => labelsOf(model, values[0])));
  const names = listed(labels.map(({ variable, object }) => `${variable} of ${object}`));
  return `Its plan depends on the branch taken before. Choose a start for ${names}.`;
}

/** @param {PlanJob} job */
function whyNoPlan({ result, conflict }) {
  if (result.verdict === "unknown") return `The planner ran out of ${result.cut_off || "time"}.`;
  if (result.verdict !== "unsolvable") return "Its goal already holds there.";
  return `No plan reaches ${listed(conflict.map(({ words }) => `“${words}”`)) || "its goal"} from there.`;
}
