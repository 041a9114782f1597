/** @import { BpmnFactory, Element, ElementFactory, ModdleElement, Parent, Rect, Shape } from "../../../types.js" */
/** @import { FragmentRecords } from "../../fragments/FragmentRecords.js" */
/** @import { LooseStepUpdater } from "../../loose-steps/LooseStepUpdater.js" */
/** @import { OpenProcess } from "../../process/OpenProcess.jsx" */
/** @import { Space } from "../Space.js" */
import { getChildLanes } from "bpmn-js/lib/features/modeling/util/LaneUtil.js";
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { bottom, boxAround, padded, plainBox } from "../../../bpmn/geometry.js";
import { laneFor, laneOf, lanesBeside } from "../../../bpmn/lanes.js";
import { isNode, planeOf } from "../../../bpmn/nesting.js";
import { isStep, listIn } from "../../../bpmn/sam.js";
import { nameOf } from "../../../bpmn/wording.js";
import { asGiven } from "../hints.js";

/** The strip at the left of a pool or lane that holds its name. */
export const HEADER = 30;
const LANE_HEIGHT = 140;
const POOL_MARGIN = { x: 20, y: 40 };

/** Adds the lanes that a plan's roles lack, and a pool for them if there is none. */
export class Lanes {
  static $inject = [
    "space",
    "elementFactory",
    "bpmnFactory",
    "bpmnUpdater",
    "fragmentRecords",
    "openProcess",
  ];

  /**
   * @param {Space} space
   * @param {ElementFactory} elementFactory
   * @param {BpmnFactory} bpmnFactory
   * @param {LooseStepUpdater} updater
   * @param {FragmentRecords} records
   * @param {OpenProcess} process
   */
  constructor(space, elementFactory, bpmnFactory, updater, records, process) {
    this.space = space;
    this.modeling = space.modeling;
    this.elementFactory = elementFactory;
    this.bpmnFactory = bpmnFactory;
    this.updater = updater;
    this.records = records;
    this.process = process;
  }

  /**
   * The roles whose lanes could be added beside a node.
   * @param {string[]} roles
   * @param {Shape} node
   */
  missing(roles, node) {
    const hasLanes = lanesBeside(node).length > 0;
    const takesLanes = hasLanes || isAny(node.parent, ["bpmn:Participant", "bpmn:Process"]);
    // A process that another tool drew inside a call activity has no room of its own.
    const isOwn = hasLanes || node.businessObject.$parent === processOf(node.parent);
    if (!takesLanes || !isOwn || isVertical(node)) return [];
    return roles.filter((role) => !laneFor(role, node));
  }

  /**
   * Whether users would expect the missing lanes unasked: if their lanes are those of roles
   * already, or several roles come into a diagram that has no other work in it.
   *
   * @param {string[]} roles
   * @param {Shape[]} replaced
   * @param {Shape} node where the plan goes
   */
  areExpected(roles, replaced, node) {
    const lanes = lanesBeside(node);
    if (lanes.length === 0) return roles.length > 1 && othersBeside(node, replaced).length === 0;
    return (
      lanes.some((lane) => lane.businessObject.role) || roles.some((role) => laneFor(role, node))
    );
  }

  /**
   * Adds lanes at the bottom. The first role takes the lane that is there, if that has no name and
   * holds nobody else's work.
   *
   * @param {string[]} roles
   * @param {Shape[]} replaced the step or the parts that the plan is for
   */
  add(roles, replaced) {
    const [node] = replaced;
    const missing = this.missing(roles, node);
    if (missing.length === 0) return;
    if (lanesBeside(node).length === 0) this.#addFirst(node);
    const home = laneOf(node);
    const isTaken = othersBeside(node, replaced).some(
      (other) => laneOf(other) === home && !(isStep(other) && listIn(other, "goal").length > 0),
    );
    if (home && !nameOf(home.businessObject) && !isTaken) {
      const role = missing.shift();
      this.modeling.updateProperties(home, { name: role, role });
    }
    for (const role of missing) this.#addBelow(node, role);
  }

  /**
   * @param {string | undefined} role
   * @param {Rect} box
   * @param {Parent} parent
   * @param {Shape} [node] of the same process, if that has no pool
   */
  create(role, box, parent, node) {
    const businessObject = this.bpmnFactory.create("bpmn:Lane", { name: role, role });
    if (node) this.updater.house(businessObject, node);
    const attributes = { type: "bpmn:Lane", businessObject, isHorizontal: true };
    return this.modeling.createShape(
      this.elementFactory.createShape(attributes),
      box,
      parent,
      asGiven(),
    );
  }

  /** @param {Shape} node */
  #addFirst(node) {
    const process = node.businessObject.$parent;
    const pool = is(node.parent, "bpmn:Participant")
      ? /** @type {Shape} */ (node.parent)
      : this.#addPool(node);
    if (process.get("laneSets").length === 0) {
      // bpmn-js would add this itself, and leave it behind on undo.
      const laneSet = Object.assign(this.bpmnFactory.create("bpmn:LaneSet"), { $parent: process });
      this.records.set(process, { laneSets: [laneSet] });
    }
    const box = { ...plainBox(pool), x: pool.x + HEADER, width: pool.width - HEADER };
    this.create(undefined, box, pool);
  }

  /** @param {Shape} node */
  #addPool(node) {
    const { shapes, connections } = planeOf(node);
    const content = boxAround([...shapes, ...connections.flatMap((each) => each.waypoints)]);
    const { x, width } = padded(content, POOL_MARGIN.x);
    const { y, height } = padded(content, POOL_MARGIN.y);
    const pool = this.elementFactory.createParticipantShape({ isExpanded: true });
    pool.businessObject.name = this.process.name.value;
    const box = { x: x - 2 * HEADER, y, width: width + 2 * HEADER, height };
    return this.modeling.createShape(pool, box, /** @type {Parent} */ (node.parent), asGiven());
  }

  /**
   * @param {Shape} node
   * @param {string} role
   */
  #addBelow(node, role) {
    const lanes = lanesBeside(node);
    const outermost = getChildLanes(/** @type {Shape} */ (node.parent));
    const { x, width, ...all } = boxAround(outermost.filter((lane) => lanes.includes(lane)));
    const y = all.y + all.height;
    const lowest = lanes
      .filter((lane) => bottom(lane) > y - 1)
      .map((lane) => ({ lane, box: plainBox(lane) }));
    this.space.stretch(node, y - 1, LANE_HEIGHT);
    for (const { lane, box } of lowest) this.modeling.resizeShape(lane, box, undefined, asGiven());
    const box = { x, y, width, height: LANE_HEIGHT };
    this.create(role, box, /** @type {Parent} */ (node.parent), node);
  }
}

/**
 * Whether the node stands in a pool or lane that runs from top to bottom. Plans run sideways.
 * @param {Shape} node
 */
export function isVertical(node) {
  const frames = [...lanesBeside(node), /** @type {Shape} */ (node.parent)];
  return frames.some((frame) => frame.di.isHorizontal === false);
}

/** @param {ModdleElement} parent a pool or the root */
function processOf({ businessObject: own }) {
  return own.processRef ?? own;
}

/**
 * @param {Shape} node
 * @param {Shape[]} replaced
 */
function othersBeside(node, replaced) {
  return /** @type {Element[]} */ (node.parent?.children ?? [])
    .filter(isNode)
    .filter((other) => is(other, "bpmn:Activity") && !replaced.includes(other));
}
