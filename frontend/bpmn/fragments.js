/** @import { Connection, Element, ModdleElement, Shape } from "../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { isNode, planeOf } from "./nesting.js";
import { flowsOf, inProcessOrder, successorsOf } from "./order.js";

/**
 * A plan that stands in the diagram.
 *
 * @typedef {object} Fragment
 * @property {ModdleElement} holder has the id, name, request and verdict
 * @property {Shape[]} parts its nodes in process order, or the sub-process around them
 */

/**
 * The `sam:fragment` elements of a process or sub-process.
 * @param {ModdleElement} container
 * @returns {ModdleElement[]}
 */
export function recordsOf(container) {
  const values = container?.extensionElements?.get("values") ?? [];
  return values.filter((/** @type {ModdleElement} */ each) => is(each, "sam:Fragment"));
}

/**
 * The `sam:fragment` that a flow node is part of.
 * @param {ModdleElement} node
 */
export function recordOf(node) {
  return node.partOf && recordsOf(node.$parent).find(({ id }) => id === node.partOf);
}

/**
 * What holds the request of the innermost fragment that a node is, or is in.
 * @param {ModdleElement} node
 * @returns {ModdleElement | undefined}
 */
export function holderAround(node) {
  if (!is(node, "bpmn:FlowNode")) return undefined;
  if (is(node, "bpmn:SubProcess") && node.goal) return node;
  return recordOf(node) || holderAround(node.$parent);
}

/**
 * @param {ModdleElement} holder
 * @param {Element[]} elements all of the diagram
 * @returns {Fragment}
 */
export function fragmentOf(holder, elements) {
  const parts = inProcessOrder(elements).filter(
    ({ businessObject: own }) => own === holder || recordOf(own) === holder,
  );
  return { holder, parts };
}

/**
 * The nodes that users drew between the parts of an inline fragment.
 * @param {Fragment} fragment
 */
export function additionsTo({ parts }) {
  const scope = parts[0].businessObject.$parent;
  const order = inProcessOrder(
    planeOf(parts[0]).shapes.filter(
      (each) => isNode(each) && each.businessObject.$parent === scope,
    ),
  );
  const onwards = (/** @type {Shape} */ node) =>
    successorsOf(node).filter((next) => order.indexOf(next) > order.indexOf(node));
  const [later, earlier] = [new Set(parts), new Set(parts)];
  for (const node of later) onwards(node).forEach((next) => later.add(next));
  for (const node of order.toReversed()) {
    if (onwards(node).some((next) => earlier.has(next))) earlier.add(node);
  }
  const enclosed = enclosedBy(parts);
  return order.filter(
    (node) =>
      (enclosed.has(node) || (later.has(node) && earlier.has(node))) && !parts.includes(node),
  );
}

/**
 * The nodes with flows in and out, all of which come from the parts and lead back to them. This
 * finds what stands on the way back of a loop.
 *
 * @param {Shape[]} parts
 */
function enclosedBy(parts) {
  const inside = new Set(parts);
  for (const node of inside) successorsOf(node).forEach((next) => inside.add(next));
  // The step's own flows leave from a gateway without marks, and may well lead back to it.
  const isWayOut = (/** @type {Connection} */ { source, businessObject: own }) =>
    parts.includes(/** @type {Shape} */ (source)) &&
    flowsOf(/** @type {Shape} */ (source), "outgoing").length > 1 &&
    !own.outcomes &&
    !own.when;
  /** @param {Shape} node */
  function isOpen(node) {
    if (flowsOf(node, "incoming").some(isWayOut)) return true;
    const before = flowsOf(node, "incoming").map((flow) => /** @type {Shape} */ (flow.source));
    const after = successorsOf(node);
    return (
      Boolean(node.host) ||
      after.length === 0 ||
      [...before, ...after].some((other) => !inside.has(other))
    );
  }
  const nextOpen = () => [...inside].find((node) => !parts.includes(node) && isOpen(node));
  for (let open = nextOpen(); open; open = nextOpen()) inside.delete(open);
  return inside;
}
