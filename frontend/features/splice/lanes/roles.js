/** @import { DrawnPlan, PlanNode } from "../DrawnPlan.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { sameRole } from "../../../bpmn/lanes.js";

/**
 * The roles of a plan's tasks and phases, from the top down.
 * @param {DrawnPlan} plan
 */
export function rolesOf(plan) {
  return plan.nodes
    .filter(isActivity)
    .sort((one, other) => one.box.y - other.box.y || one.box.x - other.box.x)
    .flatMap(({ role }) => role ?? [])
    .filter((role, at, all) => all.findIndex((each) => sameRole(each, role)) === at);
}

/**
 * Puts each gateway and event with most of the tasks next to it, in a plan drawn without lanes.
 * @param {DrawnPlan} plan
 */
export function spreadRoles(plan) {
  const isLifted = plan.nodes.some(({ element }) => element && !is(element, "bpmn:Activity"));
  if (plan.lanes.length > 1 || isLifted) return;
  for (const node of plan.nodes.filter((each) => !isActivity(each))) {
    const near = [...tasksNextTo(plan, node, "source"), ...tasksNextTo(plan, node, "target")];
    const votes = near.map(
      (one) => near.filter((other) => one.role === other.role && one.lane === other.lane).length,
    );
    const chosen = near.at(votes.indexOf(Math.max(...votes)));
    Object.assign(node, { role: chosen?.role, lane: chosen?.lane });
  }
}

/**
 * @param {DrawnPlan} plan
 * @param {PlanNode} node
 * @param {"source" | "target"} side of the flows, on which to look
 */
function tasksNextTo({ flows }, node, side) {
  const near = side === "source" ? "target" : "source";
  const reached = new Set([node]);
  for (const each of reached) {
    if (isActivity(each)) continue;
    for (const flow of flows) if (flow[near] === each) reached.add(flow[side]);
  }
  return [...reached].filter(isActivity);
}

/** @param {PlanNode} node */
function isActivity(node) {
  return is(node.businessObject, "bpmn:Activity");
}
