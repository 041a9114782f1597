/** @import { Connection, ModdleElement, Shape } from "../../types.js" */
import { signal } from "@preact/signals";
import { is } from "bpmn-js/lib/util/ModelUtil.js";
import tokenSimulation from "bpmn-js-token-simulation/lib/viewer.js";

import { COLOURS } from "../../bpmn/colours.js";
import { fit, READABLE, showReadably } from "../../bpmn/fit.js";
import { token } from "../../bpmn/look.js";
import { isNode } from "../../bpmn/nesting.js";
import { flowsOf } from "../../bpmn/order.js";
import { createViewer } from "../../bpmn/viewer.js";
import { waysOutOfLoops } from "./waysOut.js";

/** @typedef {Awaited<ReturnType<typeof startSimulator>>} Simulator */

const AROUND = { top: 64, right: 40, bottom: 72, left: 80 };
const AFTER_RANDOM_COLOURS = 1400;

/**
 * @param {HTMLElement} container
 * @param {string} xml
 * @param {number} diagram its position in the file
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

  /** @type {Shape[]} */
  const splits = viewer
    .get("elementRegistry")
    .filter((/** @type {Shape} */ each) => isNode(each) && is(each, "bpmn:ExclusiveGateway"))
    .filter((/** @type {Shape} */ each) => flowsOf(each, "outgoing").length > 1);
  /** @type {(gateway: unknown) => Connection} */
  const wayAt = (gateway) => viewer.get("simulator").getConfig(gateway).activeOutgoing;
  /** The flow that tokens take at each of the splits. */
  const ways = signal(splits.map(wayAt));
  viewer.on("tokenSimulation.simulator.elementChanged", () => {
    if (splits.some((each, at) => wayAt(each) !== ways.value[at])) ways.value = splits.map(wayAt);
  });

  /** The add-on can only switch to the next way. @param {Connection} flow */
  function take(flow) {
    while (wayAt(flow.source) !== flow)
      viewer.get("exclusiveGatewaySettings").setSequenceFlow(flow.source);
  }
  waysOutOfLoops(splits).forEach(take);
  return {
    splits,
    ways,
    take,
    show: (/** @type {Shape} */ shape) => showReadably(viewer.get("canvas"), shape),
    stop() {
      viewer.get("toggleMode").toggleMode(false);
      viewer.destroy();
    },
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
