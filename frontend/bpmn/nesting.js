/** @import { Connection, Element, Shape } from "../types.js" */
import { isAny } from "bpmn-js/lib/util/ModelUtil.js";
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

/**
 * All else that is drawn in the same plane as the shape, labels included.
 * @param {Shape} shape
 */
export function planeAround(shape) {
  const root = /** @type {Element} */ ((ancestorsOf(shape).at(-1) ?? shape).parent);
  const others = selfAndAllChildren([root], false).filter(
    (each) => each !== root && each !== shape,
  );
  return {
    shapes: /** @type {Shape[]} */ (others.filter((element) => !element.waypoints)),
    connections: /** @type {Connection[]} */ (others.filter((element) => element.waypoints)),
  };
}
