/** @import { Job, Plan, PlanJob, PlanRequest } from "../../api/types.js" */
/** @import { Modeling, Shape } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
import { batch, computed, signal } from "@preact/signals";

import { findByName } from "../../api/catalog.js";
import { runJob } from "../../api/jobs.js";
import { messageOf } from "../../api/request.js";
import { isStep } from "../../bpmn/sam.js";
import { asAttributes, EMPTY_REQUEST, requestOn } from "./request.js";

/** @typedef {{ job?: Job, waitedMs: number }} Progress */

/** The selected step's request, and the planner's answer to exactly that request. */
export class Composer {
  static $inject = ["diagramState", "openProcess", "modeling"];

  progress = signal(/** @type {Progress | null} */ (null));
  answer = signal(/** @type {PlanJob & { withAlternatives: boolean } | null} */ (null));
  error = signal("");

  /** The plans that can be inserted, the best first. */
  plans = computed(() => {
    const answer = this.answer.value;
    if (!answer || answer.result.parts.length === 0) return [];
    return /** @type {Plan[]} */ (answer.alternatives.length > 0 ? answer.alternatives : [answer]);
  });

  #running = new AbortController();

  /**
   * @param {DiagramState} diagram
   * @param {OpenProcess} process
   * @param {Modeling} modeling
   */
  constructor(diagram, process, modeling) {
    this.process = process;
    this.modeling = modeling;
    this.step = computed(() => {
      const element = diagram.selected.value;
      return diagram.follow(() => (element && isStep(element) ? element : null));
    });
    this.request = computed(() => {
      const step = this.step.value;
      return diagram.follow(() => (step ? requestOn(step) : EMPTY_REQUEST));
    });
    /** Changes when, and only when, an earlier answer no longer applies. */
    this.question = computed(() => JSON.stringify([this.step.value?.id, this.request.value]));
    this.question.subscribe(() => this.dismiss());
  }

  /** @param {Partial<PlanRequest>} changes */
  change(changes) {
    const step = /** @type {Shape} */ (this.step.value);
    const request = { ...this.request.value, ...changes };
    if (JSON.stringify(request) === JSON.stringify(this.request.value)) return;
    this.modeling.updateProperties(step, asAttributes(request));
  }

  /** @param {string} fact */
  dropGoal(fact) {
    const { goal } = this.request.value;
    const written = findByName(goal, fact, (each) => each);
    this.change({ goal: goal.filter((each) => each !== written) });
    if (this.request.value.goal.length > 0) this.compose();
  }

  /** While alternatives are being looked for, the plan found before stays. */
  async compose({ alternatives = false } = {}) {
    if (alternatives) this.cancel();
    else this.dismiss();
    const { signal } = this.#running;
    const question = { ...this.request.value, model: this.process.model.value, alternatives };
    this.progress.value = { waitedMs: 0 };
    try {
      const job = await runJob("plans", question, {
        signal,
        onProgress: (job, waitedMs) => (this.progress.value = { job, waitedMs }),
      });
      this.answer.value = { ...job, withAlternatives: alternatives };
    } catch (error) {
      if (!signal.aborted) this.error.value = messageOf(error);
    }
    if (!signal.aborted) this.progress.value = null;
  }

  cancel() {
    this.#running.abort();
    this.#running = new AbortController();
    this.progress.value = null;
    this.error.value = "";
  }

  dismiss() {
    batch(() => {
      this.cancel();
      this.answer.value = null;
    });
  }
}
