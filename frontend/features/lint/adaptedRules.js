/** @import { ModdleElement } from "../../types.js" */
import conditionalFlows from "bpmnlint/rules/conditional-flows.js";
import fakeJoin from "bpmnlint/rules/fake-join.js";

/** bpmnlint's rule that asks for conditions, which a gateway on statuses has in its own way. */
export function conditionalFlowsButOnStatuses() {
  const rule = /** @type {ModdleElement} */ (conditionalFlows)();
  return {
    /** @type {(node: ModdleElement, reporter: unknown) => void} */
    check(node, reporter) {
      const outgoing = /** @type {ModdleElement[]} */ (node.outgoing ?? []);
      if (!outgoing.some((flow) => flow.when)) rule.check(node, reporter);
    },
  };
}

/**
 * bpmnlint's rule against several flows into one step, without the flows that retry the step.
 * Those come from its own interrupting event, so starting it anew is just what they are for.
 */
export function fakeJoinButForRetries() {
  const rule = /** @type {ModdleElement} */ (fakeJoin)();
  return {
    /** @type {(node: ModdleElement, reporter: unknown) => void} */
    check(node, reporter) {
      const incoming = /** @type {ModdleElement[]} */ (node.incoming ?? []);
      const others = incoming.filter((flow) => !followsInterruptionOf(node, flow.sourceRef));
      if (others.length > 1) rule.check(node, reporter);
    },
  };
}

/**
 * Whether every way to a node begins at an event that interrupts the step.
 * @param {ModdleElement} step
 * @param {ModdleElement} node
 */
function followsInterruptionOf(step, node) {
  const before = new Set([node]);
  for (const each of before) {
    if (each?.attachedToRef === step && each.cancelActivity) continue;
    if (each === step || !each?.incoming?.length) return false;
    for (const flow of each.incoming) before.add(flow.sourceRef);
  }
  return true;
}
