/** @import { Point, Rect } from "../../../types.js" */
/** @import { DrawnPlan, PlanFlow, PlanNode } from "../DrawnPlan.js" */
import {
  bottom,
  boxAround,
  centre,
  distanceTo,
  segmentsOf,
  shiftBetween,
  shifted,
  shiftedBox,
} from "../../../bpmn/geometry.js";

/** Between a band and the edges of its lane. */
export const BAND_MARGIN = 30;

/**
 * A plan cut into bands: what goes into one lane each. A band moves up or down as a whole.
 * @template Lane
 */
export class Bands {
  /**
   * @param {DrawnPlan} plan
   * @param {(node: PlanNode) => Lane} laneOf
   */
  constructor(plan, laneOf) {
    this.plan = plan;
    this.laneOf = laneOf;
    const topDown = plan.nodes.toSorted((one, other) => centre(one.box).y - centre(other.box).y);
    this.lanes = [...new Set(topDown.map(laneOf))];
  }

  /**
   * The box around a band, and the height of its main row.
   * @param {Lane} lane
   * @returns {Rect & { row: number }}
   */
  bandIn(lane) {
    const { plan } = this;
    const nodes = plan.nodes.filter((node) => this.laneOf(node) === lane);
    const lines = plan.flows.flatMap((flow) => [
      ...(flow.needsRoute ? [] : flow.waypoints.filter((_, at) => this.#laneAt(flow, at) === lane)),
      ...(flow.label && this.#laneOfLabel(flow) === lane ? [flow.label] : []),
    ]);
    const first = nodes.includes(plan.entry)
      ? plan.entry
      : nodes.reduce((one, other) => (other.box.x < one.box.x ? other : one));
    const solids = nodes.flatMap(({ box, label }) => (label ? [box, label] : [box]));
    return { ...boxAround([...solids, ...lines]), row: centre(first.box).y };
  }

  /**
   * Moves the plan sideways, and each band up or down. A flow that this bends out of shape is
   * marked to be routed anew.
   *
   * @param {number} x
   * @param {Map<Lane, number>} ys
   */
  shift(x, ys) {
    const { plan } = this;
    const shiftOf = (/** @type {Lane} */ lane) => ({ x, y: Math.round(ys.get(lane) ?? 0) });
    for (const flow of plan.flows) {
      const line = flow.waypoints.map((point, at) =>
        shifted(point, shiftOf(this.#laneAt(flow, at))),
      );
      flow.label &&= shiftedBox(flow.label, shiftOf(this.#laneOfLabel(flow)));
      flow.needsRoute ||= headingsOf(line) !== headingsOf(flow.waypoints);
      flow.waypoints = line;
    }
    for (const node of plan.nodes) {
      node.box = shiftedBox(node.box, shiftOf(this.laneOf(node)));
      node.label &&= shiftedBox(node.label, shiftOf(this.laneOf(node)));
    }
    plan.lastFlow &&= { ...plan.lastFlow, label: undefined };
  }

  /**
   * A waypoint goes with the end that it is level with, or else with the lane that it is drawn in.
   * @param {PlanFlow} flow
   * @param {number} at
   */
  #laneAt({ source, target, waypoints: line }, at) {
    const [{ y }, last] = [line[at], line.length - 1];
    if (at === last) return this.laneOf(target);
    if (at <= 1 && y === line[0].y) return this.laneOf(source);
    if (at === last - 1 && y === line[last].y) return this.laneOf(target);
    const drawnIn = this.plan.lanes.find((lane) => lane.y <= y && y < bottom(lane));
    const isThere = (/** @type {PlanNode} */ node) =>
      drawnIn && distanceTo(drawnIn, centre(node.box)) === 0;
    return this.laneOf([source, target, ...this.plan.nodes].find(isThere) ?? source);
  }

  /** @param {PlanFlow} flow */
  #laneOfLabel(flow) {
    const middle = centre(/** @type {Rect} */ (flow.label));
    const distances = segmentsOf(flow.waypoints).map((segment) => distanceTo(segment, middle));
    const at = distances.indexOf(Math.min(...distances));
    const [one, other] = [at, at + 1].map((end) => Math.abs(flow.waypoints[end].y - middle.y));
    return this.#laneAt(flow, one <= other ? at : at + 1);
  }
}

/** @param {Point[]} line */
function headingsOf(line) {
  return line
    .slice(1)
    .map((point, at) => Math.sign(shiftBetween(line[at], point).y))
    .join();
}
