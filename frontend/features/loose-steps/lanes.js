/** @import { CommandStack, Element, EventBus, Parent, Shape } from "../../types.js" */
import { collectLanes } from "bpmn-js/lib/features/modeling/util/LaneUtil.js";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo } from "../../bpmn/geometry.js";
import { isNode } from "../../bpmn/nesting.js";

/** @typedef {{ flowNodeShapes: Shape[], laneShapes: Shape[] }} Changed */

keepLooseLanes.$inject = ["eventBus", "commandStack"];

/**
 * bpmn-js looks for a node's lanes in its pool, so it would take a loose node out of all lanes.
 * @param {EventBus} eventBus
 * @param {CommandStack} commandStack
 */
export function keepLooseLanes(eventBus, commandStack) {
  /** @param {{ context: Changed }} event */
  function placeLooseNodes({ context }) {
    const loose = [...context.flowNodeShapes, ...context.laneShapes].find(isLoose);
    if (!loose) return;
    const root = /** @type {Shape} */ (loose.parent);
    const lanes = collectLanes(root);
    const updates = /** @type {Element[]} */ (root.children).filter(isNode).map((node) => ({
      flowNode: node.businessObject,
      remove: [...node.businessObject.get("lanes")],
      add: lanes
        .filter((lane) => distanceTo(lane, centre(node)) === 0)
        .map((lane) => lane.businessObject),
    }));
    context.flowNodeShapes = context.flowNodeShapes.filter((node) => !isLoose(node));
    commandStack.execute("lane.updateRefs", { updates, flowNodeShapes: [], laneShapes: [] });
  }
  eventBus.on("commandStack.lane.updateRefs.preExecute", placeLooseNodes);
}

/** @param {Shape} shape */
function isLoose(shape) {
  return is(/** @type {Parent} */ (shape.parent), "bpmn:Collaboration");
}
