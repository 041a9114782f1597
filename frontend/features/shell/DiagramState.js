/** @import { Canvas, Element, ElementRegistry, EventBus, Selection } from "../../types.js" */
import { computed, signal } from "@preact/signals";

import { showReadably } from "../../bpmn/fit.js";

/** Lets views follow the diagram, whose elements bpmn-js changes in place, and point into it. */
export class DiagramState {
  static $inject = ["eventBus", "selection", "canvas", "elementRegistry"];

  #changes = signal(0);

  /**
   * @param {EventBus} eventBus
   * @param {Selection} selection
   * @param {Canvas} canvas
   * @param {ElementRegistry} registry
   */
  constructor(eventBus, selection, canvas, registry) {
    this.selection = selection;
    this.canvas = canvas;
    this.registry = registry;
    const events = ["commandStack.changed", "import.done", "root.set", "selection.changed"];
    eventBus.on(events, () => void this.#changes.value++);

    /** The element, if just one is selected. A label stands for what it labels. */
    this.selected = computed(() => {
      const elements = this.follow(() => selection.get());
      const element = elements.length === 1 ? (elements[0].labelTarget ?? elements[0]) : null;
      return /** @type {Element | null} */ (element?.parent ? element : null);
    });
  }

  /**
   * Reads from the diagram, and makes the calling view or signal run again when that changes.
   * @template T
   * @param {() => T} read
   */
  follow(read) {
    void this.#changes.value;
    return read();
  }

  /**
   * The shape or connection with this id, if it is drawn.
   * @param {string} id
   */
  find(id) {
    const element = /** @type {Element | undefined} */ (this.registry.get(id));
    return element?.parent ? element : undefined;
  }

  /**
   * Selects those of the elements that are drawn, and shows the first large enough to be read.
   * @param {string[]} ids
   */
  reveal(...ids) {
    const elements = ids.flatMap((id) => this.find(id) ?? []);
    if (elements.length > 0) showReadably(this.canvas, elements[0]);
    this.selection.select(elements);
  }
}
