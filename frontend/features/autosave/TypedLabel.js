/** @import { Canvas, Element, ElementRegistry, ModdleElement } from "../../types.js" */
import { getLabel, setLabel } from "bpmn-js/lib/util/LabelUtil.js";

/** @typedef {Record<string, ModdleElement>} ElementsById */

/** A label that is being typed, carried from one drawing of the diagram to the next. */
export class TypedLabel {
  /**
   * @param {Element} element
   * @param {{ getValue(): string, cancel(): void, activate(element: object): boolean }} editing
   * @param {Canvas} canvas
   */
  constructor(element, editing, canvas) {
    this.element = element;
    this.editing = editing;
    this.box = /** @type {HTMLElement} */ (
      canvas.getContainer().querySelector(".djs-direct-editing-content")
    );
    this.nodes = [...this.box.childNodes];
    const { anchorNode, anchorOffset, focusNode, focusOffset } = /** @type {Selection} */ (
      document.getSelection()
    );
    this.caret = { anchorNode, anchorOffset, focusNode, focusOffset };
  }

  /**
   * If someone else changed or removed it, typing on must become a conflict, not overwrite them.
   * @param {ElementsById} incoming
   */
  differsIn(incoming) {
    const twin = this.#twinIn(incoming);
    return !twin.businessObject || (getLabel(twin) ?? "") !== this.editing.getValue();
  }

  /**
   * The typed text is saved already, but Escape must still bring back the one before it.
   * @param {ElementsById} incoming
   */
  putAside(incoming) {
    setLabel(this.#twinIn(incoming), /** @type {string} */ (getLabel(this.element)));
    this.editing.cancel();
  }

  /** @param {ElementRegistry} elements */
  resume(elements) {
    const element = elements.get(this.element.id) ?? elements.get(this.element.businessObject.id);
    if (!element || !this.editing.activate(element)) return;
    this.box.replaceChildren(...this.nodes);
    const { anchorNode, anchorOffset, focusNode, focusOffset } = this.caret;
    if (anchorNode && focusNode)
      document.getSelection()?.setBaseAndExtent(anchorNode, anchorOffset, focusNode, focusOffset);
  }

  /** @param {ElementsById} incoming */
  #twinIn(incoming) {
    return /** @type {Element} */ ({ businessObject: incoming[this.element.businessObject.id] });
  }
}
