/** @import { Connection, Element, Shape } from "../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { isNode } from "./nesting.js";

/**
 * @param {Element} node
 * @param {"incoming" | "outgoing"} side
 */
export function flowsOf(node, side) {
  return /** @type {Connection[]} */ (node[side].filter((each) => is(each, "bpmn:SequenceFlow")));
}

/** @param {Shape} node */
export function successorsOf(node) {
  const targets = flowsOf(node, "outgoing").map((flow) => flow.target);
  return /** @type {Shape[]} */ ([...targets, ...node.attachers]);
}

/**
 * The flow nodes among the elements, each after all that lead to it other than round a loop.
 * What a sub-process holds comes right after it.
 *
 * @param {Element[]} elements
 */
export function inProcessOrder(elements) {
  const nodes = elements.filter(isNode);
  const ordered = sorted(nodes);
  const owners = new Set(nodes.map((node) => node.businessObject));

  /** @type {(node: Shape) => Shape[]} */
  const withContents = (node) => [
    node,
    ...(is(node, "bpmn:SubProcess") ? ordered : [])
      .filter((each) => each.businessObject.$parent === node.businessObject)
      .flatMap(withContents),
  ];
  return ordered.filter((node) => !owners.has(node.businessObject.$parent)).flatMap(withContents);
}

/**
 * Reverse postorder, so whatever is visited last comes first.
 * @param {Shape[]} nodes
 */
function sorted(nodes) {
  const unseen = new Set(nodes);
  /** @type {Shape[]} */
  const finished = [];
  /** @param {Shape} node */
  function visit(node) {
    if (!unseen.delete(node)) return;
    successorsOf(node).reverse().forEach(visit);
    finished.push(node);
  }
  const fromLeft = nodes.toSorted((one, other) => one.x - other.x || one.y - other.y);
  const sources = fromLeft.filter((node) => !node.host && flowsOf(node, "incoming").length === 0);
  [...sources.reverse(), ...fromLeft].forEach(visit);
  return finished.reverse();
}
