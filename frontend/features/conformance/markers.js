/** @import Overlays from "diagram-js/lib/features/overlays/Overlays.js" */
/** @import { Canvas, Element, EventBus } from "../../types.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Problem } from "./types.js" */
import { effect, signal } from "@preact/signals";

const TYPE = "problem";
const ON_RUN = "on-run";

markProblems.$inject = ["conformance", "overlays", "canvas", "eventBus", "sidePanel"];

/**
 * Puts a marker on each element that has a problem, and traces the run of the open problem.
 * @param {Conformance} conformance
 * @param {Overlays} overlays
 * @param {Canvas} canvas
 * @param {EventBus} eventBus
 * @param {SidePanel} sidePanel
 */
export function markProblems(conformance, overlays, canvas, eventBus, sidePanel) {
  const imports = signal(0);
  eventBus.on("import.done", () => void imports.value++);

  /** @param {Problem[]} problems */
  function marker(problems) {
    const button = document.createElement("button");
    button.className = "problem-marker";
    button.title = button.ariaLabel = problems.map((problem) => problem.message).join("\n");
    button.textContent = problems.length > 1 ? String(problems.length) : "!";
    button.onclick = () => {
      conformance.openFinding.value = problems[0].finding;
      sidePanel.show("check");
    };
    return button;
  }

  effect(() => {
    void imports.value;
    /** @type {Map<Element, Problem[]>} */
    const marked = new Map();
    for (const problem of conformance.report.value?.problems ?? []) {
      for (const element of showing(conformance, problem.element)) {
        marked.set(element, [...(marked.get(element) ?? []), problem]);
      }
    }
    for (const [element, problems] of marked) {
      overlays.add(element, TYPE, { position: { top: -12, left: -12 }, html: marker(problems) });
    }
    return () => overlays.remove({ type: TYPE });
  });

  effect(() => {
    void imports.value;
    const run = sidePanel.current?.id === "check" ? conformance.open.value?.run : undefined;
    const drawn = () =>
      (run ?? []).flatMap((visit) => conformance.diagram.find(visit.element) ?? []);
    for (const element of drawn()) canvas.addMarker(element.id, ON_RUN);
    return () => drawn().forEach((element) => canvas.removeMarker(element.id, ON_RUN));
  });
}

/**
 * The element, and each collapsed sub-process that hides it.
 * @param {Conformance} conformance
 * @param {string} id
 */
function showing(conformance, id) {
  const element = conformance.diagram.find(id);
  const found = element ? [element] : [];
  for (let around = element?.businessObject.$parent; around; around = around.$parent) {
    const shape = conformance.diagram.find(around.id);
    if (shape?.collapsed) found.push(shape);
  }
  return found;
}
