/** @import { Connection, Element, ElementFactory, ElementRegistry, Parent, Point, Rect, Shape } from "../../types.js" */
/** @import { DrawnPlan, Part, PlanFlow, PlanNode } from "./DrawnPlan.js" */
/** @import { Lanes } from "./lanes/Lanes.js" */
/** @import { Space } from "./Space.js" */
import { getPlaneIdFromShape } from "bpmn-js/lib/util/DrilldownUtil.js";

import { centre, shifted } from "../../bpmn/geometry.js";
import { planeOf } from "../../bpmn/nesting.js";
import { asGiven } from "./hints.js";
import { arrangeAlone } from "./lanes/arranging.js";
import { spreadRoles } from "./lanes/roles.js";
import { fits } from "./rerouting.js";

const CORNER_OF_PLANE = { x: 180, y: 90 };

/** Draws a plan where its boxes say: new elements are created, and lifted ones are put down. */
export class Drafting {
  static $inject = ["space", "elementFactory", "elementRegistry", "lanes"];

  /**
   * @param {Space} space
   * @param {ElementFactory} elementFactory
   * @param {ElementRegistry} elementRegistry
   * @param {Lanes} lanes
   */
  constructor(space, elementFactory, elementRegistry, lanes) {
    this.space = space;
    this.modeling = space.modeling;
    this.elementFactory = elementFactory;
    this.elementRegistry = elementRegistry;
    this.lanes = lanes;
  }

  /**
   * @param {DrawnPlan} plan
   * @param {Parent} parent
   */
  draw(plan, parent) {
    const shapes = plan.nodes.map((node) => this.#drawNode(node, plan, parent));
    const shapeOf = (/** @type {PlanNode} */ node) => shapes[plan.nodes.indexOf(node)];
    const flows = plan.flows.map((flow) => this.#drawFlow(flow, shapeOf, parent));
    const elements = [...shapes, ...flows];
    [...plan.nodes, ...plan.flows].forEach(({ label }, at) => {
      if (label) this.#drawLabel(elements[at], label);
    });
    plan.nodes.forEach(({ inner }, at) => inner && this.drawInside(inner, shapes[at]));

    const others = planeOf(shapes[0]).shapes;
    const hasBands = new Set(plan.nodes.map(({ role }) => role)).size > 1;
    const finish = () =>
      flows.forEach((flow, at) => {
        if (plan.flows[at].needsRoute || (hasBands && !fits(flow, others.filter(isDrawn))))
          this.space.route(flow);
      });
    return { shapes, flows, entry: shapeOf(plan.entry), exit: shapeOf(plan.exit), finish };
  }

  /**
   * @param {DrawnPlan} plan
   * @param {Shape} subProcess collapsed and empty
   */
  drawInside(plan, subProcess) {
    const plane = /** @type {Parent} */ (this.elementRegistry.get(getPlaneIdFromShape(subProcess)));
    spreadRoles(plan);
    for (const { role, ...box } of arrangeAlone(plan, CORNER_OF_PLANE))
      this.lanes.create(role, box, plane);
    this.draw(plan, plane).finish();
  }

  /**
   * Ends the lifting of a shape.
   * @param {Shape} shape
   * @param {Point} corner
   * @param {Parent} parent
   */
  putDown(shape, corner, parent) {
    shape.hidden = false;
    const shift = { x: corner.x - shape.x, y: corner.y - shape.y };
    this.modeling.moveShape(shape, shift, parent, undefined, asGiven());
  }

  /**
   * Ends the lifting of a connection.
   * @param {Connection} connection
   * @param {Point[]} waypoints
   * @param {Parent} parent
   */
  layDown(connection, waypoints, parent) {
    connection.hidden = false;
    this.modeling.moveConnection(connection, { x: 0, y: 0 }, parent, undefined, asGiven());
    this.modeling.updateWaypoints(connection, waypoints, asGiven());
  }

  /**
   * @param {PlanNode} node
   * @param {DrawnPlan} plan
   * @param {Parent} parent
   */
  #drawNode(node, plan, parent) {
    const { element, box, inner } = node;
    if (!element) {
      const attributes = { ...attributesOf(node), ...(inner && { isExpanded: false }) };
      const shape = this.elementFactory.createShape(attributes);
      return this.modeling.createShape(shape, box, parent, asGiven());
    }
    this.putDown(element, box, holderIn(plan, element) ?? parent);
    if (element.width !== box.width || element.height !== box.height)
      this.modeling.resizeShape(element, box, undefined, asGiven());
    return element;
  }

  /**
   * @param {PlanFlow} flow
   * @param {(node: PlanNode) => Shape} shapeOf
   * @param {Parent} parent
   */
  #drawFlow(flow, shapeOf, parent) {
    const [source, target] = [flow.source, flow.target].map(shapeOf);
    // Until it is routed, it should be in the way of no other flow.
    const stub = [centre(source), shifted(centre(source), { x: 1, y: 0 })];
    const waypoints = flow.needsRoute ? stub : flow.waypoints;
    if (flow.element) {
      const isInner = source.parent === target.parent;
      this.layDown(
        flow.element,
        waypoints,
        /** @type {Parent} */ (isInner ? source.parent : parent),
      );
      return flow.element;
    }
    const connection = this.elementFactory.createConnection({ ...attributesOf(flow), waypoints });
    return this.modeling.createConnection(source, target, connection, parent, asGiven());
  }

  /**
   * @param {Element} element
   * @param {Rect} box
   */
  #drawLabel(element, box) {
    const { id, businessObject, di, label, parent } = element;
    if (label) this.putDown(/** @type {Shape} */ (label), box, /** @type {Parent} */ (parent));
    else this.modeling.createLabel(element, box, { id: `${id}_label`, businessObject, di, ...box });
  }
}

/**
 * The expanded sub-process that holds an element and moves with it.
 * @param {DrawnPlan} plan
 * @param {Shape} element
 */
function holderIn(plan, element) {
  return plan.nodes.find((node) => node.element === element.parent)?.element;
}

/** @param {Shape} shape */
function isDrawn(shape) {
  return Boolean(shape.parent);
}

/** @param {Part} part */
function attributesOf({ businessObject, di }) {
  return { type: businessObject.$type, businessObject, di };
}
