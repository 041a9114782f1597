/** @import { Moddle, ModdleElement, Point, Rect, TextRenderer } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { boxAround, centre } from "../../bpmn/geometry.js";

/**
 * @typedef {{ businessObject: ModdleElement, di?: ModdleElement, label?: Rect }} Part
 * @typedef {Part & { box: Rect }} PlanNode
 * @typedef {Part & { source: PlanNode, target: PlanNode, waypoints: Point[] }} PlanFlow
 */

const GATEWAY_SIZE = 50;

/** A drawn plan that belongs to no diagram yet. Its ids are free in the open one. */
export class DrawnPlan {
  /**
   * @param {ModdleElement} definitions of a process with one start event and one end event
   * @param {Moddle} moddle
   * @param {TextRenderer} textRenderer
   */
  constructor(definitions, moddle, textRenderer) {
    /** @type {Map<ModdleElement, PlanNode>} */
    const nodes = new Map();
    /** @type {ModdleElement[]} */
    const drawn = definitions.diagrams[0].plane.planeElement;
    for (const di of drawn.filter((each) => is(each, "bpmndi:BPMNShape"))) {
      nodes.set(di.bpmnElement, { ...partFor(di, textRenderer), box: plainBox(di.bounds) });
    }
    this.nodes = [...nodes.values()];
    /** @type {PlanFlow[]} */
    this.flows = drawn
      .filter((each) => is(each, "bpmndi:BPMNEdge"))
      .map((di) => ({
        ...partFor(di, textRenderer),
        source: required(nodes.get(di.bpmnElement.sourceRef)),
        target: required(nodes.get(di.bpmnElement.targetRef)),
        waypoints: di.waypoint.map((/** @type {Point} */ { x, y }) => ({ x, y })),
      }));
    /** Where the flow enters. */
    this.entry = required(this.nodes.find((node) => is(node.businessObject, "bpmn:StartEvent")));
    /** Where the flow leaves. */
    this.exit = required(this.nodes.find((node) => is(node.businessObject, "bpmn:EndEvent")));
    for (const di of drawn) detach(di, moddle);
  }

  /** All that is drawn, labels included. */
  get box() {
    return boxAround([
      ...this.nodes.map((node) => node.box),
      ...this.flows.flatMap((flow) => flow.waypoints),
      ...[...this.nodes, ...this.flows].flatMap((part) => part.label ?? []),
    ]);
  }

  /**
   * Takes away the start event or the end event, so that the plan can join other flows.
   *
   * @param {"entry" | "exit"} end
   * @param {ModdleElement} [gateway] takes the event's place
   */
  open(end, gateway) {
    const event = this[end];
    const flow = required(
      this.flows.find((each) => each.source === event || each.target === event),
    );
    if (!gateway) {
      this[end] = end === "entry" ? flow.target : flow.source;
      this.nodes = this.nodes.filter((node) => node !== event);
      this.flows = this.flows.filter((each) => each !== flow);
      return;
    }
    const y = centre(event.box).y - GATEWAY_SIZE / 2;
    // The side that faces the plan stays where it is, and so does the flow that docks there.
    const x = end === "entry" ? event.box.x + event.box.width - GATEWAY_SIZE : event.box.x;
    const box = { x, y, width: GATEWAY_SIZE, height: GATEWAY_SIZE };
    const label = gateway.name && { x: x - 10, y: y - 20, width: GATEWAY_SIZE + 20, height: 14 };
    Object.assign(event, { businessObject: gateway, box, di: undefined, label });
  }
}

/**
 * @param {ModdleElement} di
 * @param {TextRenderer} textRenderer
 * @returns {Part}
 */
function partFor(di, textRenderer) {
  const { bpmnElement: businessObject, label } = di;
  const external = label?.bounds && businessObject.name && !is(businessObject, "bpmn:Activity");
  if (!external) return { businessObject, di };
  const box = textRenderer.getExternalLabelBounds(plainBox(label.bounds), businessObject.name);
  return { businessObject, di, label: box };
}

/**
 * Cuts an element's ties to its own document. bpmn-js ties it anew when it is added.
 * @param {ModdleElement} di
 * @param {Moddle} moddle
 */
function detach(di, moddle) {
  const element = di.bpmnElement;
  const kinds = { "bpmn:Activity": "Activity", "bpmn:Gateway": "Gateway", "bpmn:Event": "Event" };
  const kind = Object.entries(kinds).find(([type]) => is(element, type))?.[1] ?? "Flow";
  element.id = moddle.ids.nextPrefixed(`${kind}_`, element);
  di.id = `${element.id}_di`;
  element.$parent = di.$parent = null;
  for (const tie of ["incoming", "outgoing", "sourceRef", "targetRef"]) delete element[tie];
}

/** @param {Rect} bounds */
function plainBox({ x, y, width, height }) {
  return { x, y, width, height };
}

/**
 * @template T
 * @param {T | undefined} part
 */
function required(part) {
  if (!part) throw new Error("its diagram is incomplete.");
  return part;
}
