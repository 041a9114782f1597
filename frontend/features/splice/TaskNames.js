/** @import { ObjectSummary } from "../../api/types.js" */
/** @import { Element, ElementRegistry, EventBus, Modeling, Shape, TextRenderer } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Space } from "./Space.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { fetchObjects, findByName } from "../../api/catalog.js";
import { isNode } from "../../bpmn/nesting.js";
import { performsAction } from "../../bpmn/sam.js";

const WIDTHS = [120, 140, 160, 200, 240];
const PADDING = 7;
const AFTER_FRAGMENTS_ARE_SETTLED = 400;

/** In a process over several business objects, the name of each task ends in its object. */
export class TaskNames {
  static $inject = [
    "openProcess",
    "elementRegistry",
    "modeling",
    "textRenderer",
    "space",
    "eventBus",
  ];

  /** @type {ObjectSummary[]} */
  #objects = [];

  /**
   * @param {OpenProcess} process
   * @param {ElementRegistry} elementRegistry
   * @param {Modeling} modeling
   * @param {TextRenderer} textRenderer
   * @param {Space} space
   * @param {EventBus} eventBus
   */
  constructor(process, elementRegistry, modeling, textRenderer, space, eventBus) {
    this.process = process;
    this.elementRegistry = elementRegistry;
    this.modeling = modeling;
    this.textRenderer = textRenderer;
    this.space = space;
    // Whoever needs the labels asks again, and reports the failure.
    process.model.subscribe(() => void this.load().catch(() => {}));
    eventBus.on(
      "commandStack.elements.create.postExecuted",
      AFTER_FRAGMENTS_ARE_SETTLED,
      (/** @type {{ context: { elements: Element[] } }} */ { context }) => {
        if (context.elements.some(performsAction)) this.update();
      },
    );
  }

  /** Commands cannot wait, so the objects' labels are fetched ahead. */
  async load() {
    const model = this.process.model.value;
    this.#objects = model === null ? [] : await fetchObjects(model);
  }

  /** The tasks that keep their names from now on, since any ending that they lack was taken off. */
  get settled() {
    const { tasks, several } = this.#survey();
    return several ? tasks : [];
  }

  /** @param {Shape[]} [settled] */
  update(settled = []) {
    const { tasks, labels, several } = this.#survey();
    if (!several) return;
    tasks.forEach((task, index) => {
      const { name, action } = task.businessObject;
      const ending = `(${labels[index]})`;
      if (labels[index] && !name?.includes(ending) && !settled.includes(task))
        this.rename(task, `${name || action}\n${ending}`);
    });
  }

  #survey() {
    const tasks = /** @type {Element[]} */ (this.elementRegistry.getAll())
      .filter(isNode)
      .filter((node) => is(node, "bpmn:Task") && performsAction(node));
    const labels = tasks.map(
      ({ businessObject: { object = "" } }) =>
        findByName(this.#objects, object, ({ name }) => name)?.label,
    );
    return { tasks, labels, several: new Set(labels.filter(Boolean)).size > 1 };
  }

  /**
   * Widens the task if its name would not fit.
   * @param {Shape} task
   * @param {string} name
   */
  rename(task, name) {
    this.modeling.updateProperties(task, { name });
    const { height } = task;
    const fits = (/** @type {number} */ width) =>
      this.textRenderer.getDimensions(name, { box: { width, height }, padding: PADDING }).height <=
      height - 2 * PADDING;
    const widths = [task.width, ...WIDTHS.filter((width) => width > task.width)];
    const width = widths.find(fits) ?? Math.max(...widths);
    if (width > task.width) this.space.widen(task, width);
  }
}
