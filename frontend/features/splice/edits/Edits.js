/** @import { Fragment } from "../../../bpmn/fragments.js" */
/** @import { Connection, Element, ElementRegistry, Rect, Shape } from "../../../types.js" */
/** @import { DrawnPlan, PlanNode } from "../DrawnPlan.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo, plainBox } from "../../../bpmn/geometry.js";
import { laneFor, laneOf } from "../../../bpmn/lanes.js";
import { inProcessOrder } from "../../../bpmn/order.js";
import { performsAction } from "../../../bpmn/sam.js";
import { nameOf } from "../../../bpmn/wording.js";
import { artefactsOf, connectionsAt, contentsOf, endsOf, handlerAt } from "./contents.js";

/**
 * A task whose action is in the new plan too.
 *
 * @typedef {object} KeptTask
 * @property {Shape} task
 * @property {Rect} box where it was
 * @property {PlanNode[]} nodes the one that it becomes, then those that become copies of it
 * @property {Shape[]} riders its boundary events, handlers, notes and data, which move with it
 * @property {Shape[]} anchored the nodes of its handlers that stay where they are
 * @property {Connection[]} connections all that it and these keep
 */

/** What stands further from its task than this does not move with it. */
const NEAR = 400;

/** What of a fragment lives on when another plan takes its place, and what does not. */
export class Edits {
  /**
   * Ties the plan's tasks to those of the fragment that perform the same action.
   * @param {Fragment} fragment
   * @param {DrawnPlan} plan
   * @param {ElementRegistry} registry
   */
  constructor(fragment, plan, registry) {
    const [first] = fragment.parts;
    const contents = contentsOf(fragment, registry);
    const inHandlers = contents.flatMap(({ attachers }) =>
      attachers.flatMap((event) => handlerAt(/** @type {Shape} */ (event)).nodes),
    );
    const tasks = inProcessOrder(contents).filter(
      (node) => performsAction(node) && !node.children.length && !inHandlers.includes(node),
    );
    /** @type {KeptTask[]} */
    this.kept = paired(tasks, plan.tasks).map(({ task, nodes }) => ({
      task,
      nodes,
      box: plainBox(task),
      ...retinueOf(task, contents, task.parent === first.parent),
    }));
    for (const { task, nodes } of this.kept) {
      nodes[0].element = task;
      for (const node of nodes) keepLane(node, task, first);
    }
    /** @type {Set<Element>} */
    this.spared = new Set(
      this.kept.flatMap((each) => [
        each.task,
        ...each.riders,
        ...each.anchored,
        ...each.connections,
      ]),
    );
    /** The shapes that go. */
    this.lost = contentsOf(fragment, registry, this.spared).filter(
      (shape) => !this.spared.has(shape),
    );
  }

  /** What is to be moved. Handlers that stay where they are do not count. */
  get lifted() {
    const anchored = this.kept.flatMap((each) => each.anchored);
    const stays = (/** @type {Element} */ element) =>
      (element.waypoints ? endsOf(/** @type {Connection} */ (element)) : [element]).every((each) =>
        anchored.includes(/** @type {Shape} */ (each)),
      );
    return [...this.spared].filter((element) => !stays(element));
  }
}

/**
 * Pairs tasks and nodes of the same action in their order. Of tasks that are too many, the plain
 * ones go.
 *
 * @param {Shape[]} tasks
 * @param {PlanNode[]} nodes
 */
function paired(tasks, nodes) {
  const actionOf = (/** @type {Shape | PlanNode} */ { businessObject: own }) =>
    JSON.stringify([own.object?.toLowerCase(), own.action]);
  const weightOf = (/** @type {Shape} */ { attachers, type, businessObject: own }) =>
    attachers.length + Number(type !== "bpmn:Task") + own.get("documentation").length;
  const [present, planned] = [tasks.map(actionOf), nodes.map(actionOf)];
  return [...new Set(present)].flatMap((action) => {
    const heirs = nodes.filter((_, at) => planned[at] === action);
    const own = tasks.filter((_, at) => present[at] === action);
    const best = own.toSorted((one, other) => weightOf(other) - weightOf(one));
    return own
      .filter((task) => best.indexOf(task) < heirs.length)
      .map((task, at, all) => ({
        task,
        nodes: heirs.slice(at, at === all.length - 1 ? undefined : at + 1),
      }));
  });
}

/**
 * All that hangs on a task. A handler that leads on to another part of the old plan cannot stay.
 * @param {Shape} task
 * @param {Shape[]} contents of its fragment
 * @param {boolean} isInline whether what stays behind outlasts the fragment
 */
function retinueOf(task, contents, isInline) {
  const isNear = (/** @type {Shape} */ shape) =>
    !isInline || (distanceTo(task, centre(shape)) < NEAR && laneOf(shape) === laneOf(task));
  /** @type {Record<"riders" | "anchored", Shape[]>} */
  const { riders, anchored } = { riders: [], anchored: [] };
  for (const event of /** @type {Shape[]} */ (task.attachers)) {
    const { nodes, leadsTo } = handlerAt(event);
    if (leadsTo.some((next) => contents.includes(next))) continue;
    const after = nodes.slice(1);
    const moves =
      leadsTo.length === 0 && after.every((each) => isNear(each) && !each.children.length);
    riders.push(event);
    (moves ? riders : anchored).push(...after);
  }
  riders.push(
    ...artefactsOf([task, ...riders]).filter(
      (each) => !isInline || distanceTo(task, centre(each)) < NEAR,
    ),
  );
  const own = [task, ...riders, ...anchored];
  const connections = connectionsAt(own).filter((connection) => {
    const others = endsOf(connection).filter((end) => !own.includes(end));
    const isPlans = is(connection, "bpmn:SequenceFlow") && endsOf(connection).includes(task);
    return others.length === 0 || !(isPlans || others.some((end) => contents.includes(end)));
  });
  return { riders, anchored, connections };
}

/**
 * A task stays in its lane, unless it only stands there because its role has none.
 * @param {PlanNode} node
 * @param {Shape} task
 * @param {Shape} first of the fragment's parts
 */
function keepLane(node, task, first) {
  const lane = laneOf(task);
  if (!lane || lane === (laneFor(node.role, task) ?? laneOf(first))) return;
  Object.assign(node, { lane, role: nameOf(lane.businessObject) || undefined });
}
