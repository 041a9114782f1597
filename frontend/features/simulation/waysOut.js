/** @import { Connection, Shape } from "../../types.js" */
import { flowsOf } from "../../bpmn/order.js";

/**
 * For each gateway in a loop, the flow that leaves the loop soonest. Tokens always take one and the
 * same flow, so with a way back they would go round for ever.
 *
 * @param {Shape[]} gateways
 * @returns {Connection[]}
 */
export function waysOutOfLoops(gateways) {
  return gateways.flatMap((gateway) => {
    const flows = flowsOf(gateway, "outgoing");
    const ahead = flows.map((flow) => distancesFrom(/** @type {Shape} */ (flow.target)));
    if (!ahead.some((distances) => distances.has(gateway))) return [];
    const toAnEnd = ahead.map((distances) =>
      Math.min(...[...distances].filter(([node]) => isEnd(node)).map(([, distance]) => distance)),
    );
    return [flows[toAnEnd.indexOf(Math.min(...toAnEnd))]];
  });
}

/** @param {Shape} start */
function distancesFrom(start) {
  const distances = new Map([[start, 0]]);
  for (const [node, distance] of distances) {
    for (const { target } of flowsOf(node, "outgoing")) {
      const next = /** @type {Shape} */ (target);
      if (!distances.has(next)) distances.set(next, distance + 1);
    }
  }
  return distances;
}

/** @param {Shape} node */
function isEnd(node) {
  return flowsOf(node, "outgoing").length === 0;
}
