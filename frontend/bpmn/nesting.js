/** @import { Connection, Element, ModdleElement, Shape } from "../types.js" */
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
 * @returns {Shape[]}
 */
export function ancestorsOf(element) {
  const ancestors = [];
  for (let parent = element.parent; parent?.parent; parent = parent.parent) ancestors.push(parent);
  const caller = callerAround(/** @type {Element} */ (ancestors.at(-1) ?? element));
  return /** @type {Shape[]} */ ([
    ...ancestors,
    ...(caller ? [caller, ...ancestorsOf(caller)] : []),
  ]);
}

/**
 * Other tools draw a called process inside its call activity. To bpmn-js they are unrelated.
 * @param {Element} element a child of the root
 */
function callerAround({ parent: root, businessObject: own }) {
  const process = own.$parent;
  if (!root || !is(own, "bpmn:FlowElement") || process === root.businessObject) return undefined;
  return /** @type {Shape[]} */ (selfAndAllChildren([root], false)).find(
    (shape) => shape.businessObject.$parent !== process && isExpandedCallOf(shape, process),
  );
}

/**
 * @param {Element} element
 * @param {ModdleElement} process
 */
function isExpandedCallOf({ di, businessObject: { calledElement } }, process) {
  return (
    Boolean(di?.isExpanded && calledElement) && calledElement.split(":").at(-1) === process?.id
  );
}

/**
 * Whether this is a call activity with the called process drawn inside it.
 * @param {Element} element
 */
export function showsCalledProcess(element) {
  if (!is(element, "bpmn:CallActivity") || !element.di.isExpanded || !element.parent) return false;
  return planeOf(element).shapes.some((each) =>
    isExpandedCallOf(element, each.businessObject.$parent),
  );
}

/** @typedef {{ shapes: Shape[], connections: Connection[] }} Plane */

/**
 * All that is drawn in the same plane as the element, labels included. What is hidden, as while
 * it is on its way elsewhere, is not.
 *
 * @param {Element} element
 * @returns {Plane}
 */
export function planeOf(element) {
  const root = /** @type {Element} */ ((ancestorsOf(element).at(-1) ?? element).parent);
  const all = selfAndAllChildren([root], false).filter((each) => each !== root && !each.hidden);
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
