/** @import { Connection, ModdleElement, Point, Rect, Shape } from "../../types.js" */
import { boxAround, centre } from "../../bpmn/geometry.js";

/**
 * @typedef {{ businessObject: ModdleElement, di?: ModdleElement, label?: Rect }} Part
 *
 * @typedef {object} Placed
 * @property {Rect} box
 * @property {Shape} [element] a shape of the diagram that moves here, in place of a new one
 * @property {string} [role] the name of the lane that it belongs in
 * @property {Shape} [lane] the very lane, if the user put it there
 * @property {DrawnPlan} [inner] what a phase holds
 *
 * @typedef {object} Routed
 * @property {PlanNode} source
 * @property {PlanNode} target
 * @property {Point[]} waypoints
 * @property {Connection} [element] a connection of the diagram that moves here
 * @property {boolean} [needsRoute] whether its waypoints are of no use
 *
 * @typedef {Part & Placed} PlanNode
 * @typedef {Part & Routed} PlanFlow
 * @typedef {Rect & { role?: string }} DrawnLane
 */

const GATEWAY_SIZE = 50;

/** A drawn plan that has no place in the diagram yet. Its ids are free there, or its own. */
export class DrawnPlan {
  /** @type {PlanFlow | undefined} the flow to the end event, if that was taken away */
  lastFlow;

  /**
   * @param {{ nodes: PlanNode[], flows: PlanFlow[], lanes: DrawnLane[] }} drawing
   * @param {PlanNode} entry where the flow enters: the start event
   * @param {PlanNode} exit where the flow leaves: the end event
   */
  constructor({ nodes, flows, lanes }, entry, exit) {
    this.nodes = nodes;
    this.flows = flows;
    this.lanes = lanes;
    this.entry = entry;
    this.exit = exit;
  }

  /** All that is drawn, labels included. */
  get box() {
    const labelled = [...this.nodes, ...this.flows, ...(this.lastFlow ? [this.lastFlow] : [])];
    return boxAround([
      ...this.nodes.map((node) => node.box),
      ...this.flows.flatMap((flow) => flow.waypoints),
      ...labelled.flatMap((part) => part.label ?? []),
    ]);
  }

  /**
   * The nodes that perform an action, those of phases too, from left to right.
   * @returns {PlanNode[]}
   */
  get tasks() {
    return this.nodes
      .toSorted((one, other) => one.box.x - other.box.x)
      .flatMap((node) => node.inner?.tasks ?? (node.businessObject.action ? [node] : []));
  }

  /**
   * Whether a run can come back to a node.
   * @returns {boolean}
   */
  get loops() {
    const left = new Set(this.nodes);
    const isFirst = (/** @type {PlanNode} */ node) =>
      !this.flows.some(({ source, target }) => target === node && left.has(source));
    for (let first; (first = [...left].find(isFirst));) left.delete(first);
    return left.size > 0 || this.nodes.some(({ inner }) => inner?.loops);
  }

  /**
   * The one flow at the start event or the end event.
   * @param {"entry" | "exit"} end
   */
  flowAt(end) {
    return required(this.flows.find(({ source, target }) => [source, target].includes(this[end])));
  }

  /**
   * Takes away the start event or the end event, so that the plan can join other flows.
   *
   * @param {"entry" | "exit"} end
   * @param {ModdleElement} [gateway] takes the event's place
   */
  open(end, gateway) {
    const [event, flow] = [this[end], this.flowAt(end)];
    if (!gateway) {
      this[end] = end === "entry" ? flow.target : flow.source;
      this.nodes = this.nodes.filter((node) => node !== event);
      this.flows = this.flows.filter((each) => each !== flow);
      if (end === "exit") this.lastFlow = flow;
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
 * @template T
 * @param {T | undefined} part
 */
export function required(part) {
  if (!part) throw new Error("its diagram is incomplete.");
  return part;
}
