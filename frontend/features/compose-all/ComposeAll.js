/** @import { PlanRequest } from "../../api/types.js" */
/** @import { Canvas, Element, ElementRegistry, EventBus, Modeler, Shape } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Composition, Splice } from "../splice/Splice.js" */
import { computed, signal } from "@preact/signals";

import { messageOf } from "../../api/request.js";
import { fit, READABLE } from "../../bpmn/fit.js";
import { inProcessOrder } from "../../bpmn/order.js";
import { requestOn } from "../../bpmn/request.js";
import { isStep, listIn } from "../../bpmn/sam.js";
import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { xmlOf } from "../composer/StepsBefore.js";
import { Round } from "./Round.js";

/** @typedef {{ id: string, name: string, request: PlanRequest }} Asked */
/** @typedef {Asked & { composition?: Composition, reason?: string }} Outcome has one of the two */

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
      const round = new Round(this.process, this.splice, await xmlOf(this.modeler), signal);
      for (const step of steps) {
        this.progress.value = {
          name: step.name || UNNAMED_STEP,
          done: outcomes.length,
          total: steps.length,
        };
        outcomes.push({ ...step, ...(await round.plan(step)) });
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
  return { id, name: businessObject.name ?? "", request: requestOn(businessObject) };
}
