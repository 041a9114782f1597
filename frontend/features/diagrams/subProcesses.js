/** @import { Canvas, Element, EventBus, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { AROUND_EDITOR, fit, READABLE } from "../../bpmn/fit.js";

const AFTER_BPMN_JS = 500;
const BELOW_BREADCRUMBS = { ...AROUND_EDITOR, top: 64 };

openSubProcesses.$inject = ["canvas", "eventBus"];

/**
 * Improves on how bpmn-js shows the inside of a collapsed sub-process.
 * @param {Canvas} canvas
 * @param {EventBus} eventBus
 */
export function openSubProcesses(canvas, eventBus) {
  const visited = new Set();
  eventBus.on("root.set", AFTER_BPMN_JS, (/** @type {{ element: Element }} */ { element }) => {
    if (!is(element, "bpmn:SubProcess") || visited.has(element.id)) return;
    visited.add(element.id);
    const anchor = /** @type {Shape[]} */ (element.children).find((each) =>
      is(each, "bpmn:StartEvent"),
    );
    fit(canvas, { padding: BELOW_BREADCRUMBS, smallest: READABLE, anchor });
  });

  // The way back would show the process's id, or a name in the file that renaming leaves behind.
  eventBus.on(["root.set", "element.changed"], AFTER_BPMN_JS, () => {
    const crumb = canvas.getContainer().querySelector("a.bjs-crumb");
    if (crumb instanceof HTMLElement) crumb.textContent = crumb.title = "Whole process";
  });
}
