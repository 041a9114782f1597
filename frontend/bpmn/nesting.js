/** @import { Connection, Element, Shape } from "../types.js" */
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";
import { selfAndAllChildren } from "diagram-js/lib/util/Elements.js";

/**
 * Whether the shape is only an outline around others: a pool, a lane or a group.
 * @param {Element} shape
 */
export function isFrame(shape) {
  return !shape.labelTarget && isAny(shape, ["bpmn:Participant", "bpmn:Lane", "bpmn:Group"]);
}

/**
 * The shapes that hold the element, the innermost first.
 * @param {Element} element
 */
export function ancestorsOf(element) {
  const ancestors = [];
  for (let parent = element.parent; parent?.parent; parent = parent.parent) ancestors.push(parent);
  return /** @type {Shape[]} */ (ancestors);
}

/** @typedef {{ shapes: Shape[], connections: Connection[] }} Plane */

/**
 * All that is drawn in the same plane as the element, labels included.
 * @param {Element} element
 * @returns {Plane}
 */
export function planeOf(element) {
  const root = /** @type {Element} */ ((ancestorsOf(element).at(-1) ?? element).parent);
  const all = selfAndAllChildren([root], false).filter((each) => each !== root);
  return {
    shapes: /** @type {Shape[]} */ (all.filter((each) => !each.waypoints)),
    connections: /** @type {Connection[]} */ (all.filter((each) => each.waypoints)),
  };
}

/**
 * Whether this is a flow node, and not its label or the plane inside it.
 * @param {Element} element
 * @returns {element is Shape}
 */
export function isNode(element) {
  return is(element, "bpmn:FlowNode") && !element.labelTarget && Boolean(element.parent);
}
