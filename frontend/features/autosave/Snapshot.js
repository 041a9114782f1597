/** @import { Canvas, DirectEditing, Element, EventBus, Modeler } from "../../types.js" */
import { getLabel, setLabel } from "bpmn-js/lib/util/LabelUtil.js";

/** @typedef {{ active: { element: Element } }} EditingEvent */

/**
 * The diagram as the user sees it. bpmn-js alone leaves out a label that is still being typed.
 * Fires `snapshot.changed` whenever the XML may have changed.
 */
export class Snapshot {
  static $inject = ["bpmnjs", "eventBus", "canvas", "directEditing"];

  /** @type {Element | undefined} */
  beingLabelled;
  /** Whether an input method is in the middle of a character. */
  isComposing = false;

  #isQuiet = false;

  /**
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   * @param {Canvas} canvas
   * @param {DirectEditing} directEditing
   */
  constructor(modeler, eventBus, canvas, directEditing) {
    this.modeler = modeler;
    this.directEditing = directEditing;

    const announce = () => void (this.#isQuiet || eventBus.fire("snapshot.changed"));
    const container = canvas.getContainer();
    container.addEventListener("compositionstart", () => (this.isComposing = true));
    container.addEventListener("compositionend", () => (this.isComposing = false));
    eventBus.on("commandStack.changed", announce);
    container.addEventListener("input", () => this.beingLabelled && announce());
    eventBus.on("directEditing.activate", (/** @type {EditingEvent} */ { active }) => {
      this.beingLabelled = active.element;
    });
    eventBus.on("directEditing.deactivate", () => {
      this.beingLabelled = undefined;
      this.isComposing = false;
      announce();
    });
  }

  /**
   * @template T
   * @param {() => T} change one that is not the user's
   */
  unnoticed(change) {
    this.#isQuiet = true;
    try {
      return change();
    } finally {
      this.#isQuiet = false;
    }
  }

  async xml() {
    const element = this.beingLabelled;
    const stored = element && getLabel(element);
    // saveXML writes before it first yields, so nothing else sees the borrowed label.
    if (element) setLabel(element, this.directEditing.getValue());
    const saving = this.modeler.saveXML({ format: true });
    if (element) setLabel(element, /** @type {string} */ (stored));
    return /** @type {string} */ ((await saving).xml);
  }
}
