/** @import { ModdleElement } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { nameOf } from "../../bpmn/wording.js";

/** @typedef {{ step: ModdleElement, who: string, when: string }} Row */

/**
 * The steps that a diagram shows, each after those that lead to it.
 * @param {ModdleElement} diagram
 * @returns {Row[]}
 */
export function stepsOf(diagram) {
  /** @type {ModdleElement[]} */
  const shapes = diagram.plane.planeElement.filter(
    (/** @type {ModdleElement} */ each) => each.bpmnElement,
  );
  const shown = shapes.map((shape) => shape.bpmnElement);
  const flows = shown.filter((each) => is(each, "bpmn:SequenceFlow"));
  const pools = shown.filter((each) => is(each, "bpmn:Participant"));
  const nodes = shown.filter((each) => is(each, "bpmn:FlowNode"));

  /** @param {ModdleElement} node */
  const after = (node) => [
    ...nodes.filter((each) => each.$parent === node && is(each, "bpmn:StartEvent")),
    ...flows.filter((flow) => flow.sourceRef === node).map((flow) => flow.targetRef),
    ...nodes.filter((each) => each.attachedToRef === node),
  ];

  /**
   * @param {ModdleElement} node
   * @returns {string}
   */
  function who(node) {
    if (!node) return "";
    const lane = node.lanes?.findLast(nameOf) ?? pools.find((pool) => pool.processRef === node);
    return lane ? nameOf(lane) : who(node.$parent);
  }

  /** @param {ModdleElement} step */
  const when = (step) =>
    flows
      .filter((flow) => flow.targetRef === step)
      .map((flow) => (flow.sourceRef.attachedToRef ? nameOf(flow.sourceRef) : branchName(flow)))
      .filter(Boolean)
      .join("; ");

  const starts = nodes.filter(
    (node) => is(node, "bpmn:StartEvent") && !nodes.includes(node.$parent),
  );
  return inOrder([...starts, ...nodes], after)
    .filter((node) => is(node, "bpmn:Activity"))
    .map((step) => ({ step, who: who(step), when: when(step) }));
}

/** @param {ModdleElement} flow */
function branchName(flow) {
  const question = is(flow.sourceRef, "bpmn:Gateway") ? nameOf(flow.sourceRef) : "";
  return nameOf(flow) && `${question} ${nameOf(flow)}`.trim();
}

/**
 * A depth-first walk leaves each node after all that follow it, so its reverse is the order.
 * @param {ModdleElement[]} starts
 * @param {(node: ModdleElement) => ModdleElement[]} after
 */
function inOrder(starts, after) {
  const seen = new Set();
  /**
   * @param {ModdleElement} node
   * @param {ModdleElement[]} left
   */
  function walk(node, left) {
    if (seen.has(node)) return left;
    seen.add(node);
    for (const next of after(node).reverse()) walk(next, left);
    left.push(node);
    return left;
  }
  return starts.flatMap((start) => walk(start, []).reverse());
}
