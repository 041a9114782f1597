/** @import { ComposedStep, Job, ModelId, PlanRequest } from "../../api/types.js" */
/** @import { ComponentChildren, Element, ElementRegistry, Modeling, ReadonlySignal } from "../../types.js" */
/** @import { DiagramJobs } from "../autosave/DiagramJobs.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Target } from "./target.js" */
import { batch, computed, signal } from "@preact/signals";

import { findByName } from "../../api/catalog.js";
import { onRecovery } from "../../api/outage.js";
import { isOutage, messageOf } from "../../api/request.js";
import { fragmentOf, holderAround } from "../../bpmn/fragments.js";
import { inProcessOrder } from "../../bpmn/order.js";
import { asAttributes, EMPTY_REQUEST } from "../../bpmn/request.js";
import { isStep, takesSteps } from "../../bpmn/sam.js";
import { storedRequestOf } from "./target.js";

/** @typedef {{ job?: Job, waitedMs: number }} Progress */
/** @typedef {ComposedStep & { withAlternatives: boolean }} Answer */
/** @typedef {(props: { task: Element }) => ComponentChildren} TaskView */

/**
 * The request for what is selected, and the planner's answer to exactly that request. All is kept
 * by id, since a colleague's change replaces the diagram's elements.
 */
export class Composer {
  static $inject = [
    "diagramState",
    "openProcess",
    "modeling",
    "elementRegistry",
    "diagramJobs",
    "sidePanel",
  ];

  progress = signal(/** @type {Progress | null} */ (null));
  error = signal("");
  /** The id of the fragment that is being planned again. */
  replanning = signal("");
  /** The objects that each target's form shows, even while its request says nothing of them. */
  shownObjects = signal(/** @type {Map<string, string[]>} */ (new Map()));
  /** Whether the next form to appear should take the keyboard. */
  wantsFocus = false;
  taskViews = signal(/** @type {TaskView[]} */ ([]));

  /** A step holds its own request. Those for flows and fragments wait here until Insert. */
  #drafts = signal(/** @type {Map<string, PlanRequest>} */ (new Map()));
  #found = signal(/** @type {Answer | null} */ (null));
  #running = new AbortController();
  /** @type {{ alternatives: boolean } | undefined} what an outage kept from being composed */
  #interrupted;

  answer = computed(() => this.target.value && this.#found.value);

  /** The plans that can be inserted, the best first. */
  plans = computed(() => {
    const answer = this.answer.value;
    if (!answer?.bpmn) return [];
    return answer.alternatives.length > 0 ? answer.alternatives : [answer];
  });

  /**
   * @param {DiagramState} diagram
   * @param {OpenProcess} process
   * @param {Modeling} modeling
   * @param {ElementRegistry} elementRegistry
   * @param {DiagramJobs} jobs
   * @param {SidePanel} sidePanel
   */
  constructor(diagram, process, modeling, elementRegistry, jobs, sidePanel) {
    this.diagram = diagram;
    this.elementRegistry = elementRegistry;
    this.jobs = jobs;
    this.sidePanel = sidePanel;
    this.process = process;
    this.modeling = modeling;
    /** The fragment that the selected element is, or is in. */
    this.fragment = computed(() => {
      const holder = diagram.follow(() => holderAround(diagram.selected.value?.businessObject));
      return holder
        ? fragmentOf(holder, /** @type {Element[]} */ (elementRegistry.getAll()))
        : null;
    });
    /** @type {ReadonlySignal<Target | null>} */
    this.target = computed(() => diagram.follow(() => this.#targetAt(diagram.selected.value)));
    this.request = computed(() => {
      const target = this.target.value;
      if (!target) return EMPTY_REQUEST;
      return this.#drafts.value.get(target.id) ?? storedRequestOf(target);
    });

    let asked = "";
    computed(
      () => this.target.value && JSON.stringify([this.target.value.id, this.request.value]),
    ).subscribe((question) => {
      if (question && question !== asked) this.dismiss();
      asked = question ?? asked;
    });
    // A plan fits only the process that it was made for.
    jobs.edition.subscribe(() => {
      const isWanted = this.target.value && (this.#found.value || this.progress.value);
      const alternatives = this.#found.value?.withAlternatives;
      this.dismiss();
      if (isWanted) this.compose({ alternatives });
    });
    onRecovery(() => {
      if (this.#interrupted)
        void (this.target.value ? this.compose(this.#interrupted) : this.cancel());
    });
  }

  get model() {
    return /** @type {ModelId} */ (this.process.model.value);
  }

  /** @param {TaskView} view shown under the outcomes of a task that performs an action */
  addTaskView(view) {
    this.taskViews.value = [...this.taskViews.value, view];
  }

  /** @param {Partial<PlanRequest>} changes */
  change(changes) {
    const { kind, id, element } = /** @type {Target} */ (this.target.value);
    const request = { ...this.request.value, ...changes };
    if (JSON.stringify(request) === JSON.stringify(this.request.value)) return;
    if (kind === "step") this.modeling.updateProperties(element, asAttributes(request));
    else this.#drafts.value = new Map(this.#drafts.value).set(id, request);
  }

  /** @param {string[]} objects */
  show(objects) {
    const { id } = /** @type {Target} */ (this.target.value);
    this.shownObjects.value = new Map(this.shownObjects.value).set(id, objects);
  }

  /** @param {string} fact */
  dropGoal(fact) {
    const { goal } = this.request.value;
    const written = findByName(goal, fact, (each) => each);
    this.change({ goal: goal.filter((each) => each !== written) });
    if (this.request.value.goal.length > 0) this.compose();
  }

  /** @param {string} id of an element to select, and to show in the Compose tab */
  open(id) {
    this.diagram.reveal(id);
    this.sidePanel.show("compose");
    document.getElementById("tab-compose")?.focus();
  }

  /**
   * Opens a fragment's request, to be planned again.
   * @param {string} id of its holder
   * @returns {boolean} false if it is not drawn
   */
  replan(id) {
    const nodes = inProcessOrder(/** @type {Element[]} */ (this.elementRegistry.getAll()));
    const first = nodes.find((node) => [node.id, node.businessObject.partOf].includes(id));
    if (first) this.open(first.id);
    this.replanning.value = id;
    return this.target.value?.id === id;
  }

  /** While alternatives are being looked for, the plan found before stays. */
  async compose({ alternatives = false } = {}) {
    if (alternatives) this.cancel();
    else this.dismiss();
    const { signal } = this.#running;
    const question = { element: this.target.value?.id, request: this.request.value, alternatives };
    this.progress.value = { waitedMs: 0 };
    try {
      const { steps } = await this.jobs.run("compositions", question, {
        signal,
        onProgress: (job, waitedMs) => (this.progress.value = { job, waitedMs }),
      });
      this.#found.value = { ...steps[0], withAlternatives: alternatives };
    } catch (error) {
      if (signal.aborted) return;
      this.cancel();
      this.error.value = messageOf(error);
      if (isOutage(error)) this.#interrupted = { alternatives };
    }
    this.progress.value = null;
  }

  cancel() {
    this.#running.abort();
    this.#running = new AbortController();
    this.#interrupted = undefined;
    this.progress.value = null;
    this.error.value = "";
  }

  dismiss() {
    batch(() => {
      this.cancel();
      this.#found.value = null;
    });
  }

  /** @param {string} id of a target whose plan is inserted, or no longer wanted */
  finish(id) {
    batch(() => {
      this.dismiss();
      this.replanning.value = "";
      this.#drafts.value = new Map([...this.#drafts.value].filter(([key]) => key !== id));
    });
  }

  /**
   * @param {Element | null} element
   * @returns {Target | null}
   */
  #targetAt(element) {
    const fragment = this.fragment.value;
    const editable = this.process.editable.value;
    if (editable && fragment && fragment.holder.id === this.replanning.value) {
      return { kind: "fragment", id: fragment.holder.id, element: fragment.parts[0], fragment };
    }
    if (element && isStep(element)) return { kind: "step", id: element.id, element };
    if (editable && element && takesSteps(element))
      return { kind: "flow", id: element.id, element };
    return null;
  }
}
