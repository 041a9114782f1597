/** @import { Element, Shape } from "../types.js" */
import { isAny } from "bpmn-js/lib/util/ModelUtil.js";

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
