/** @import { Canvas, Element, ElementRegistry, EventBus, Modeler, Selection } from "../../types.js" */
/** @import { Snapshot } from "./Snapshot.js" */
import { batch, signal } from "@preact/signals";

import { messageOf } from "../../api/request.js";
import { TypedLabel } from "./TypedLabel.js";

/** Replaces the diagram under the user's hands. `redrawing.allowed` lets features put that off. */
export class Redrawing {
  static $inject = ["bpmnjs", "eventBus", "canvas", "selection", "elementRegistry", "snapshot"];

  /** What bpmn-js could not read, and will therefore not write back. */
  warnings = signal(/** @type {string[]} */ ([]));

  /**
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   * @param {Canvas} canvas
   * @param {Selection} selection
   * @param {ElementRegistry} elements
   * @param {Snapshot} snapshot
   */
  constructor(modeler, eventBus, canvas, selection, elements, snapshot) {
    this.modeler = modeler;
    this.eventBus = eventBus;
    this.canvas = canvas;
    this.selection = selection;
    this.elements = elements;
    this.snapshot = snapshot;
  }

  /** @param {string} xml */
  async draw(xml) {
    const { warnings } = await this.modeler.importXML(xml);
    this.warnings.value = warnings.map(messageOf);
  }

  /**
   * Keeps the viewport, the selection and a label that is being typed.
   * @param {string} xml
   * @param {() => boolean} isStillWanted asked at the last moment, since parsing takes time
   * @returns {Promise<boolean>} false if now is not the time
   */
  async redraw(xml, isStillWanted) {
    if (this.#isBusy()) return false;
    const parsed = await this.#service("moddle").fromXML(xml, "bpmn:Definitions");
    const element = this.snapshot.beingLabelled;
    const label = element && new TypedLabel(element, this.#service("directEditing"), this.canvas);
    if (this.#isBusy() || !isStillWanted() || label?.differsIn(parsed.elementsById)) return false;
    // Views never see the empty diagram in between, so an open plan or menu stays open.
    await batch(() => this.snapshot.unnoticed(() => this.#replace(parsed, label)));
    return true;
  }

  /**
   * The steps of `importXML` after parsing, without its pauses.
   * @param {any} parsed
   * @param {TypedLabel | undefined} label
   */
  #replace({ rootElement: definitions, ...parsed }, label) {
    const { canvas, eventBus, selection } = this;
    const { x, y, width, height } = canvas.viewbox();
    const selected = selection.get().map(({ id }) => id);
    const shown = /** @type {Element} */ (canvas.getRootElement()).di?.bpmnElement.id;
    const diagram = definitions.diagrams?.find(
      (/** @type {any} */ each) => each.plane?.bpmnElement?.id === shown,
    );

    label?.putAside(parsed.elementsById);
    eventBus.fire("import.parse.complete", { ...parsed, definitions, error: null });
    const imported = this.modeler.importDefinitions(definitions, diagram);
    eventBus.fire("import.done", { error: null, warnings: parsed.warnings });
    canvas.viewbox({ x, y, width, height });
    selection.select(selected.flatMap((id) => this.elements.get(id) ?? []));
    label?.resume(this.elements);
    return imported;
  }

  #isBusy() {
    return (
      Boolean(this.#service("dragging").context()) ||
      this.#service("popupMenu").isOpen() ||
      this.snapshot.isComposing ||
      this.eventBus.fire("redrawing.allowed") === false
    );
  }

  /**
   * @param {string} name
   * @returns {any}
   */
  #service(name) {
    return this.modeler.get(name);
  }
}
