/** @import { BpmnFactory, Connection, ElementFactory, Modeling, ModdleElement, Parent, Rect, Shape } from "../../types.js" */
/** @import { FragmentRecords } from "../fragments/FragmentRecords.js" */
/** @import { LooseStepUpdater } from "../loose-steps/LooseStepUpdater.js" */
/** @import { Drafting } from "./Drafting.js" */
/** @import { DrawnPlan } from "./DrawnPlan.js" */
/** @import { Space } from "./Space.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, padded, shiftedBox } from "../../bpmn/geometry.js";
import { flowsOf } from "../../bpmn/order.js";
import { belongingsOf, passOnBelongings } from "./belongings.js";
import { isMarked, marksOf } from "./branchMarks.js";
import { handOver } from "./handover.js";
import { asGiven } from "./hints.js";
import { arrangeAt } from "./lanes/arranging.js";
import { Bands } from "./lanes/bands.js";
import { spreadRoles } from "./lanes/roles.js";

/** @typedef {Record<string, string | undefined>} Attributes those that a fragment remembers */

export const SUB_PROCESS_PADDING = 40;
export const TASK_SIZE = { width: 100, height: 80 };

/** Replaces a step by a plan, with bpmn-js's own commands. Each method returns what it drew. */
export class Insertion {
  static $inject = [
    "modeling",
    "elementFactory",
    "bpmnFactory",
    "drafting",
    "bpmnUpdater",
    "space",
    "fragmentRecords",
  ];

  /**
   * @param {Modeling} modeling
   * @param {ElementFactory} elementFactory
   * @param {BpmnFactory} bpmnFactory
   * @param {Drafting} drafting
   * @param {LooseStepUpdater} updater
   * @param {Space} space
   * @param {FragmentRecords} records
   */
  constructor(modeling, elementFactory, bpmnFactory, drafting, updater, space, records) {
    this.modeling = modeling;
    this.elementFactory = elementFactory;
    this.bpmnFactory = bpmnFactory;
    this.drafting = drafting;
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
    const [onward] = flowsOf(step, "outgoing");
    this.#openEnds(step, plan);
    spreadRoles(plan);
    for (const { businessObject, element } of plan.nodes) {
      if (!element) businessObject.set("sam:partOf", partOf);
      this.updater.house(element?.businessObject ?? businessObject, step);
    }
    const { parent } = step;
    const crooked = arrangeAt(this.space, step, plan);
    const drawn = this.drafting.draw(plan, /** @type {Parent} */ (parent));
    const { shapes, flows, entry, exit } = drawn;
    for (const { element } of plan.nodes) {
      const joins = element && element.parent === parent && is(element, "bpmn:FlowNode");
      if (joins && !element.businessObject.partOf)
        this.modeling.updateProperties(element, { partOf });
    }
    handOver(this.modeling, [step], entry, exit);
    const last = plan.lastFlow?.businessObject;
    if (last && isMarked(last)) {
      this.modeling.updateProperties(onward, marksOf(last, this.bpmnFactory));
      crooked.push(onward);
    }
    drawn.finish();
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
    this.drafting.drawInside(plan, subProcess.shape);
    return subProcess.takeOver();
  }

  /**
   * @param {Shape} step
   * @param {DrawnPlan} plan
   * @param {Attributes} attributes
   */
  #expanded(step, plan, attributes) {
    const box = padded(plan.box, SUB_PROCESS_PADDING);
    const x = Math.round(step.x - box.x);
    const y = Math.round(centre(step).y - centre(plan.entry.box).y);
    new Bands(plan, () => step).shift(x, new Map([[step, y]]));
    const subProcess = this.#wrap(step, shiftedBox(box, { x, y }), attributes, true);
    this.drafting.draw(plan, subProcess.shape).finish();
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
    const create = this.bpmnFactory.create.bind(this.bpmnFactory);
    const first = plan.flowAt("entry").target;
    const merges =
      is(first.businessObject, "bpmn:ExclusiveGateway") &&
      plan.flows.filter((flow) => flow.source === first).length === 1;
    plan.open("entry", incoming.length > 1 && !merges && create("bpmn:ExclusiveGateway"));

    const own = outgoing.map((flow) => flow.businessObject);
    if (step.businessObject.default || own.some((flow) => flow.conditionExpression))
      plan.open("exit", create("bpmn:InclusiveGateway", { name: "What next?" }));
    else if (own.length > 1) plan.open("exit", create("bpmn:ParallelGateway"));
    else if (!isMarked(plan.flowAt("exit").businessObject)) plan.open("exit");
    // The way out of a loop needs a flow for its label. With none, the end event stays.
    else if (own.length > 0) plan.open("exit", own[0].name && create("bpmn:ExclusiveGateway"));
  }
}
