/** @import { Canvas, Element, ElementRegistry, EventBus, Selection } from "../../types.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Composer } from "./Composer.js" */
import { effect } from "@preact/signals";

import { isStep } from "../../bpmn/sam.js";

/** @typedef {{ element: Element, originalEvent: MouseEvent }} Click */

const BEFORE_OTHERS = 1500;

tieComposerToCanvas.$inject = [
  "composer",
  "sidePanel",
  "eventBus",
  "canvas",
  "elementRegistry",
  "selection",
];

/**
 * @param {Composer} composer
 * @param {SidePanel} sidePanel
 * @param {EventBus} eventBus
 * @param {Canvas} canvas
 * @param {ElementRegistry} elementRegistry
 * @param {Selection} selection
 */
export function tieComposerToCanvas(
  composer,
  sidePanel,
  eventBus,
  canvas,
  elementRegistry,
  selection,
) {
  // In bpmn-js a second click deselects, so a double click would end with nothing selected.
  eventBus.on("element.click", BEFORE_OTHERS, (/** @type {Click} */ click) => {
    const again =
      click.element === composer.target.value?.element && selection.isSelected(click.element);
    if (again && !click.originalEvent.shiftKey) return false;
  });
  // bpmn-js also starts renaming the step in place, so a double click serves both.
  eventBus.on("element.dblclick", (/** @type {Click} */ { element }) => {
    if (isStep(element)) sidePanel.show("compose");
  });

  effect(() => {
    const ids = composer.fragment.value?.parts.map(({ id }) => id) ?? [];
    const present = () => ids.filter((id) => elementRegistry.get(id));
    for (const id of present()) canvas.addMarker(id, "in-fragment");
    return () => present().forEach((id) => canvas.removeMarker(id, "in-fragment"));
  });

  // A process made from a goal opens on the request of its one step.
  eventBus.once("import.done", BEFORE_OTHERS, () => {
    const address = new URL(location.href);
    if (!address.searchParams.has("compose")) return;
    address.searchParams.delete("compose");
    history.replaceState(history.state, "", address);
    selection.select(/** @type {Element[]} */ (elementRegistry.getAll()).find(isStep) ?? null);
    sidePanel.show("compose");
    composer.wantsFocus = true;
  });
}
