/** @import { Connection, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { flowsOf } from "../../bpmn/order.js";
import { kindOf, nameOf } from "../../bpmn/wording.js";
import { taskBefore } from "./branching.js";

/**
 * Where a flow out of a gateway leads, in words that tell it from the gateway's other flows:
 * "to “Ship goods”", or "to the end (the top flow)".
 * @param {Connection} flow
 */
export function destinationOf(flow) {
  const words = landmarkAfter(flow);
  const flows = flowsOf(/** @type {Shape} */ (flow.source), "outgoing");
  if (flows.every((other) => other === flow || landmarkAfter(other) !== words)) return words;
  return `${words} (${positionOf(flow, flows)})`;
}

/**
 * Unnamed joins and events say nothing to a reader, so it looks past them.
 * @param {Connection} flow
 */
function landmarkAfter(flow) {
  const passed = new Set();
  let node = /** @type {Shape} */ (flow.target);
  while (!nameOf(node.businessObject) && !is(node, "bpmn:Activity") && !passed.has(node)) {
    const onwards = flowsOf(node, "outgoing");
    if (onwards.length !== 1) break;
    passed.add(node);
    node = /** @type {Shape} */ (onwards[0].target);
  }
  if (node === taskBefore(/** @type {Shape} */ (flow.source))) return "back for another try";
  const name = nameOf(node.businessObject);
  if (name) return `to “${name}”`;
  if (is(node, "bpmn:EndEvent")) return "to the end";
  return `to the next ${kindOf(node.businessObject).toLowerCase()}`;
}

/**
 * @param {Connection} flow
 * @param {Connection[]} flows all that leave its gateway
 */
function positionOf(flow, flows) {
  const height = (/** @type {Connection} */ { waypoints }) => waypoints[1].y;
  const above = flows.toSorted((one, other) => height(one) - height(other)).indexOf(flow);
  if (above === 0) return "the top flow";
  return above === flows.length - 1 ? "the bottom flow" : `flow ${above + 1} from the top`;
}
