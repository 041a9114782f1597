/** @import { Element, EventBus, Selection } from "../../types.js" */
import { computed, signal } from "@preact/signals";

/** Lets views follow the diagram, whose elements bpmn-js changes in place. */
export class DiagramState {
  static $inject = ["eventBus", "selection"];

  #changes = signal(0);

  /**
   * @param {EventBus} eventBus
   * @param {Selection} selection
   */
  constructor(eventBus, selection) {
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
}
