/** @import { ModdleElement } from "../../types.js" */
import tokenSimulation from "bpmn-js-token-simulation/lib/viewer.js";

import { COLOURS } from "../../bpmn/colours.js";
import { fit, READABLE } from "../../bpmn/fit.js";
import { token } from "../../bpmn/look.js";
import { createViewer } from "../../bpmn/viewer.js";

const AROUND = { top: 64, right: 40, bottom: 72, left: 80 };
const AFTER_RANDOM_COLOURS = 1400;

/**
 * @param {HTMLElement} container
 * @param {string} xml
 * @param {number} diagram its position in the file
 * @returns {Promise<() => void>} what ends it
 */
export async function startSimulator(container, xml, diagram) {
  /** @type {ModdleElement} */
  const viewer = createViewer({ container, modules: [tokenSimulation] });
  await viewer.importXML(xml);
  if (diagram > 0) await viewer.open(viewer.getDefinitions().diagrams[diagram]);
  viewer.on("tokenSimulation.simulator.createScope", AFTER_RANDOM_COLOURS, withoutRed());
  // The add-on hides its buttons when the diagram is drawn small.
  fit(viewer.get("canvas"), { padding: AROUND, smallest: READABLE });
  viewer.get("toggleMode").toggleMode(true);
  return () => {
    viewer.get("toggleMode").toggleMode(false);
    viewer.destroy();
  };
}

/** The add-on gives each run a random colour, and red has a meaning here. */
function withoutRed() {
  let runs = 0;
  return (/** @type {{ scope: ModdleElement }} */ { scope }) => {
    scope.colors = scope.parent?.colors ?? {
      primary: COLOURS[runs++ % COLOURS.length].stroke,
      auxiliary: token("--surface"),
    };
  };
}
