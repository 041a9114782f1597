/** @import { BpmnFactory, Connection, ElementFactory, ElementRegistry, Modeling, ModdleElement, Parent, Point, Rect, Shape } from "../../types.js" */
/** @import { FragmentRecords } from "../fragments/FragmentRecords.js" */
/** @import { LooseStepUpdater } from "../loose-steps/LooseStepUpdater.js" */
/** @import { DrawnPlan, Part, PlanNode } from "./DrawnPlan.js" */
/** @import { Space } from "./Space.js" */
import { getPlaneIdFromShape } from "bpmn-js/lib/util/DrilldownUtil.js";

import { centre, padded, shiftBetween, shifted, shiftedBox } from "../../bpmn/geometry.js";
import { flowsOf } from "../../bpmn/order.js";
import { belongingsOf, passOnBelongings } from "./belongings.js";
import { handOver } from "./handover.js";
import { asGiven } from "./hints.js";

/** @typedef {Record<string, string | undefined>} Attributes those that a fragment remembers */

const SUB_PROCESS_PADDING = 40;
const CORNER_OF_PLANE = { x: 180, y: 120 };
export const TASK_SIZE = { width: 100, height: 80 };

/** Replaces a step by a plan, with bpmn-js's own commands. Each method returns what it drew. */
export class Insertion {
  static $inject = [
    "modeling",
    "elementFactory",
    "bpmnFactory",
    "elementRegistry",
    "bpmnUpdater",
    "space",
    "fragmentRecords",
  ];

  /**
   * @param {Modeling} modeling
   * @param {ElementFactory} elementFactory
   * @param {BpmnFactory} bpmnFactory
   * @param {ElementRegistry} elementRegistry
   * @param {LooseStepUpdater} updater
   * @param {Space} space
   * @param {FragmentRecords} records
   */
  constructor(modeling, elementFactory, bpmnFactory, elementRegistry, updater, space, records) {
    this.modeling = modeling;
    this.elementFactory = elementFactory;
    this.bpmnFactory = bpmnFactory;
    this.elementRegistry = elementRegistry;
    this.updater = updater;
    this.space = space;
    this.records = records;
  }

  /**
   * @param {Shape} step
   * @param {DrawnPlan} plan
   * @param {Attributes} attributes
   */
  inline(step, plan, attributes) {
    if (belongingsOf(step).length > 0) return this.#expanded(step, plan, attributes);
    const { name, $parent: container } = step.businessObject;
    const record = this.records.add(container, { name, ...attributes });
    return this.bare(step, plan, record.id);
  }

  /**
   * Inline, and as no fragment of its own.
   * @param {Shape} step
   * @param {DrawnPlan} plan
   * @param {string} [partOf]
   */
  bare(step, plan, partOf) {
    this.#openEnds(step, plan);
    for (const { businessObject } of plan.nodes) {
      businessObject.set("sam:partOf", partOf);
      this.updater.house(businessObject, step);
    }
    const shift = alignment(step, plan, plan.box);
    const crooked = this.space.clearFor(step, shiftedBox(plan.box, shift));
    const { shapes, flows, entry, exit } = this.#draw(
      plan,
      /** @type {Parent} */ (step.parent),
      shift,
    );
    handOver(this.modeling, [step], entry, exit);
    this.space.mend(shapes, crooked, flows);
    return shapes;
  }

  /**
   * @param {Shape} step
   * @param {DrawnPlan} plan
   * @param {Attributes} attributes
   */
  collapsed(step, plan, attributes) {
    const width = Math.max(step.width, TASK_SIZE.width);
    const height = Math.max(step.height, TASK_SIZE.height);
    const box = { x: step.x, y: step.y - Math.round((height - step.height) / 2), width, height };
    const subProcess = this.#wrap(step, box, attributes, false);
    const plane = this.elementRegistry.get(getPlaneIdFromShape(subProcess.shape));
    this.#draw(plan, /** @type {Parent} */ (plane), shiftBetween(plan.box, CORNER_OF_PLANE));
    return subProcess.takeOver();
  }

  /**
   * @param {Shape} step
   * @param {DrawnPlan} plan
   * @param {Attributes} attributes
   */
  #expanded(step, plan, attributes) {
    const box = padded(plan.box, SUB_PROCESS_PADDING);
    const shift = alignment(step, plan, box);
    const subProcess = this.#wrap(step, shiftedBox(box, shift), attributes, true);
    this.#draw(plan, subProcess.shape, shift);
    return subProcess.takeOver();
  }

  /**
   * Adds a sub-process that, once it is filled, takes over all that the step has, even its id.
   * @param {Shape} step
   * @param {Rect} box
   * @param {Attributes} attributes
   * @param {boolean} isExpanded
   */
  #wrap(step, box, attributes, isExpanded) {
    const { modeling, space } = this;
    const crooked = space.clearFor(step, box);
    const businessObject = this.bpmnFactory.create("bpmn:SubProcess");
    passOnBelongings(step, businessObject);
    for (const [name, value] of Object.entries(attributes)) businessObject.set(name, value);
    const shape = this.addBeside(step, businessObject, box, isExpanded);
    function takeOver() {
      handOver(modeling, [step], shape, shape);
      modeling.updateProperties(shape, { id: step.id });
      const inside = /** @type {Connection[]} */ (shape.children.filter((each) => each.waypoints));
      space.mend([shape], crooked, inside);
      return [shape];
    }
    return { shape, takeOver };
  }

  /**
   * Adds an activity to the same process or sub-process as a node.
   * @param {Shape} node
   * @param {ModdleElement} businessObject
   * @param {Rect} box
   * @param {boolean} [isExpanded]
   */
  addBeside(node, businessObject, box, isExpanded) {
    this.updater.house(businessObject, node);
    const type = businessObject.$type;
    const shape = this.elementFactory.createShape({ type, businessObject, isExpanded });
    return this.modeling.createShape(shape, box, /** @type {Parent} */ (node.parent), asGiven());
  }

  /**
   * Several flows into a step each start it, and those out of it all leave unless they have
   * conditions. The plan may begin or end with a gateway that means something else, so these
   * get a gateway of their own.
   *
   * @param {Shape} step
   * @param {DrawnPlan} plan
   */
  #openEnds(step, plan) {
    const [incoming, outgoing] = [flowsOf(step, "incoming"), flowsOf(step, "outgoing")];
    const conditional =
      step.businessObject.default ||
      outgoing.some((flow) => flow.businessObject.conditionExpression);
    const merge = incoming.length > 1 && this.bpmnFactory.create("bpmn:ExclusiveGateway");
    const split = conditional
      ? this.bpmnFactory.create("bpmn:InclusiveGateway", { name: "What next?" })
      : outgoing.length > 1 && this.bpmnFactory.create("bpmn:ParallelGateway");
    plan.open("entry", merge);
    plan.open("exit", split);
  }

  /**
   * @param {DrawnPlan} plan
   * @param {Parent} parent
   * @param {Point} shift
   */
  #draw(plan, parent, shift) {
    const { modeling, elementFactory } = this;
    const shapes = plan.nodes.map((node) => {
      const shape = elementFactory.createShape(attributesOf(node));
      return modeling.createShape(shape, shiftedBox(node.box, shift), parent, asGiven());
    });
    const shapeOf = (/** @type {PlanNode} */ node) => shapes[plan.nodes.indexOf(node)];
    const flows = plan.flows.map((flow) => {
      const waypoints = flow.waypoints.map((point) => shifted(point, shift));
      const connection = elementFactory.createConnection({ ...attributesOf(flow), waypoints });
      const [source, target] = [flow.source, flow.target].map(shapeOf);
      return modeling.createConnection(source, target, connection, parent, asGiven());
    });
    const elements = [...shapes, ...flows];
    [...plan.nodes, ...plan.flows].forEach(({ label }, index) => {
      if (!label) return;
      const { id, businessObject, di } = elements[index];
      const box = shiftedBox(label, shift);
      modeling.createLabel(elements[index], box, { id: `${id}_label`, businessObject, di, ...box });
    });
    return { shapes, flows, entry: shapeOf(plan.entry), exit: shapeOf(plan.exit) };
  }
}

/**
 * The shift that starts a box at the step's left edge, with the plan's entry level with the step.
 * @param {Shape} step
 * @param {DrawnPlan} plan
 * @param {Rect} box
 */
function alignment(step, plan, box) {
  return {
    x: Math.round(step.x - box.x),
    y: Math.round(centre(step).y - centre(plan.entry.box).y),
  };
}

/** @param {Part} part */
function attributesOf({ businessObject, di }) {
  return { type: businessObject.$type, businessObject, di };
}
