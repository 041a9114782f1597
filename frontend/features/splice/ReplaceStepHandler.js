/** @import { BpmnFactory, Connection, ElementFactory, Modeling, Parent, Point, Rect, Shape } from "../../types.js" */
/** @import { Fragment, FragmentNode, Part } from "./Fragment.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, padded, shifted, shiftedBox } from "../../bpmn/geometry.js";
import { belongingsOf, passOnBelongings } from "./belongings.js";
import { asGiven, Surroundings } from "./Surroundings.js";

const SUB_PROCESS_PADDING = 40;

/** Replaces a step by a plan. It is made of bpmn-js's own commands, which undo it together. */
export class ReplaceStepHandler {
  static $inject = ["modeling", "elementFactory", "bpmnFactory"];

  /**
   * @param {Modeling} modeling
   * @param {ElementFactory} elementFactory
   * @param {BpmnFactory} bpmnFactory
   */
  constructor(modeling, elementFactory, bpmnFactory) {
    this.modeling = modeling;
    this.elementFactory = elementFactory;
    this.bpmnFactory = bpmnFactory;
  }

  /** @param {{ step: Shape, fragment: Fragment, box: Rect }} context `box` is set here */
  preExecute(context) {
    const { step, fragment } = context;
    const wraps = belongingsOf(step).length > 0;
    if (!wraps) this.#openEnds(step, fragment);

    const drawn = wraps ? padded(fragment.box, SUB_PROCESS_PADDING) : fragment.box;
    const shift = {
      x: Math.round(step.x - drawn.x),
      y: Math.round(centre(step).y - centre(fragment.entry.box).y),
    };
    context.box = shiftedBox(drawn, shift);

    const surroundings = new Surroundings(this.modeling, step);
    surroundings.makeRoom(context.box);
    const subProcess = wraps ? this.#addSubProcess(step, context.box) : undefined;
    const shapeOf = this.#addFragment(
      fragment,
      subProcess ?? /** @type {Parent} */ (step.parent),
      shift,
    );
    for (const event of /** @type {Shape[]} */ ([...step.attachers]))
      this.modeling.updateAttachment(event, subProcess);
    surroundings.reconnect(
      subProcess ?? shapeOf(fragment.entry),
      subProcess ?? shapeOf(fragment.exit),
    );
    this.modeling.removeShape(step);
    if (subProcess) this.modeling.updateProperties(subProcess, { id: step.id });
  }

  /**
   * Several flows into a step each start it, and those out of it all leave unless they have
   * conditions. The plan may begin or end with a gateway that means something else, so these
   * get a gateway of their own.
   *
   * @param {Shape} step
   * @param {Fragment} fragment
   */
  #openEnds(step, fragment) {
    const [incoming, outgoing] = [step.incoming, step.outgoing].map((connections) =>
      connections.filter((connection) => is(connection, "bpmn:SequenceFlow")),
    );
    const conditional =
      step.businessObject.default ||
      outgoing.some((flow) => flow.businessObject.conditionExpression);
    const merge = incoming.length > 1 ? "bpmn:ExclusiveGateway" : "";
    const fork = outgoing.length > 1 ? "bpmn:ParallelGateway" : "";
    const split = conditional ? "bpmn:InclusiveGateway" : fork;
    fragment.open("entry", merge && this.bpmnFactory.create(merge));
    fragment.open("exit", split && this.bpmnFactory.create(split));
  }

  /**
   * @param {Shape} step
   * @param {Rect} box
   */
  #addSubProcess(step, box) {
    const businessObject = this.bpmnFactory.create("bpmn:SubProcess");
    passOnBelongings(step, businessObject);
    const shape = this.elementFactory.createShape({
      type: businessObject.$type,
      businessObject,
      isExpanded: true,
    });
    return this.modeling.createShape(shape, box, /** @type {Parent} */ (step.parent), asGiven());
  }

  /**
   * @param {Fragment} fragment
   * @param {Parent} parent
   * @param {Point} shift
   */
  #addFragment({ nodes, flows }, parent, shift) {
    const { modeling, elementFactory } = this;
    /** @type {Map<Part, Shape | Connection>} */
    const added = new Map();
    const shapeOf = (/** @type {FragmentNode} */ node) => /** @type {Shape} */ (added.get(node));

    for (const node of nodes) {
      const shape = elementFactory.createShape(attributesOf(node));
      added.set(node, modeling.createShape(shape, shiftedBox(node.box, shift), parent, asGiven()));
    }
    for (const flow of flows) {
      const waypoints = flow.waypoints.map((point) => shifted(point, shift));
      const connection = elementFactory.createConnection({ ...attributesOf(flow), waypoints });
      const [source, target] = [flow.source, flow.target].map(shapeOf);
      added.set(flow, modeling.createConnection(source, target, connection, parent, asGiven()));
    }
    for (const [{ label }, element] of added) {
      if (!label) continue;
      const { id, businessObject, di } = element;
      const box = shiftedBox(label, shift);
      modeling.createLabel(element, box, { id: `${id}_label`, businessObject, di, ...box });
    }
    return shapeOf;
  }
}

/** @param {Part} part */
function attributesOf({ businessObject, di }) {
  return { type: businessObject.$type, businessObject, di };
}
