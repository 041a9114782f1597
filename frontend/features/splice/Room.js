/** @import { Connection, Element, Point, Rect, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import {
  bottom,
  boxAround,
  centre,
  distanceTo,
  right,
  segmentsOf,
  shiftBetween,
  shifted,
  shiftedBox,
} from "../../bpmn/geometry.js";
import { ancestorsOf, isFrame } from "../../bpmn/nesting.js";

const CLEARANCE = 40;
const CORNER = 10;

/**
 * Where everything goes when a step grows to a larger box. The drawing is cut through the step
 * and pulled apart: what lies to its right moves right, and what lies above or below moves away
 * as far as is needed. That keeps the order of things along both axes, so no new overlap arises.
 */
export class Room {
  /**
   * @param {Shape} step
   * @param {Rect} box to be cleared; it starts at the step's left edge
   * @param {Shape[]} shapes all in the step's plane, labels included
   * @param {Connection[]} connections all in the step's plane
   */
  constructor(step, box, shapes, connections) {
    this.step = step;
    this.box = box;
    this.before = shiftedBox(step, { x: 0, y: 0 });
    this.rightwards = Math.max(0, right(box) - right(step));

    const inTheWay = [
      ...shapes.flatMap((shape) => (this.stretches(shape) ? levelEdgesOf(shape) : [shape])),
      ...connections.flatMap((connection) => segmentsOf(connection.waypoints)),
    ].filter((other) => right(other) > step.x - CLEARANCE && other.x < right(step) + CLEARANCE);
    // Boundary events hang out of the step, so they need all the distance that they had.
    const spare = (/** @type {number[]} */ gaps) =>
      step.attachers.length > 0
        ? 0
        : Math.max(0, Math.min(...gaps.filter((gap) => gap >= 0)) - CLEARANCE);
    const above = spare(inTheWay.map((other) => step.y - bottom(other)));
    const below = spare(inTheWay.map((other) => other.y - bottom(step)));
    this.upwards = Math.max(0, Math.ceil(step.y - box.y - above));
    this.downwards = Math.max(0, Math.ceil(bottom(box) - bottom(step) - below));
  }

  /**
   * Pools, lanes, groups and the sub-processes around the step grow. All else keeps its size.
   * @param {Element} shape
   */
  stretches(shape) {
    return isFrame(shape) || ancestorsOf(this.step).includes(/** @type {Shape} */ (shape));
  }

  /**
   * @param {Shape} shape
   * @returns {Rect}
   */
  boxOf(shape) {
    if (shape === this.step) return this.box;
    if (!this.stretches(shape)) return shiftedBox(shape, this.#shiftOf(shape));
    const corners = [shape, { x: right(shape), y: bottom(shape) }];
    return boxAround(corners.map((corner) => shifted(corner, this.#shiftAt(corner))));
  }

  /**
   * The same route with longer segments. Its ends follow the shapes that they dock on.
   * @param {Connection} connection
   */
  waypointsOf(connection) {
    const old = connection.waypoints;
    const carrier = this.#carrierOf(connection);
    if (carrier) return old.map((point) => shifted(point, this.#shiftOf(carrier)));

    const line = old.map((point) => shifted(point, this.#shiftAt(point)));
    const last = old.length - 1;
    for (const [shape, end, next] of /** @type {[Shape, number, number][]} */ ([
      [connection.source, 0, 1],
      [connection.target, last, last - 1],
    ])) {
      line[end] = this.#docked(shape, old[end]);
      if (last < 2) continue;
      if (old[end].x === old[next].x) line[next].x = line[end].x;
      if (old[end].y === old[next].y) line[next].y = line[end].y;
    }
    return line;
  }

  /**
   * @param {Shape} shape
   * @param {Point} point on its outline
   */
  #docked(shape, point) {
    const follows = shape.waypoints || this.stretches(shape);
    if (follows) return shifted(point, this.#shiftAt(point));
    return shifted(point, shape === this.step ? this.#shiftOnStep(point) : this.#shiftOf(shape));
  }

  /**
   * @param {Shape} shape
   * @returns {Point}
   */
  #shiftOf(shape) {
    const { host, labelTarget } = shape;
    if (host === this.step) return this.#shiftOnStep(centre(shape));
    if (labelTarget?.waypoints) return this.#shiftOfFlowLabel(shape);
    const leader = /** @type {Shape | undefined} */ (labelTarget ?? host ?? this.#carrierOf(shape));
    return leader && !this.stretches(leader) ? this.#shiftOf(leader) : this.#shiftAt(centre(shape));
  }

  /**
   * A label stays with the segment that it is closest to.
   * @param {Shape} label
   */
  #shiftOfFlowLabel(label) {
    const flow = /** @type {Connection} */ (label.labelTarget);
    const middle = centre(label);
    const distances = segmentsOf(flow.waypoints).map((segment) => distanceTo(segment, middle));
    const index = distances.indexOf(Math.min(...distances));
    const line = this.waypointsOf(flow);
    const [one, other] = [index, index + 1].map((end) =>
      shiftBetween(flow.waypoints[end], line[end]),
    );
    const own = this.#shiftAt(middle);
    return { x: one.x === other.x ? one.x : own.x, y: one.y === other.y ? one.y : own.y };
  }

  /**
   * The outermost sub-process that moves as a whole with the element inside.
   * @param {Element} element
   */
  #carrierOf(element) {
    return ancestorsOf(element).findLast(
      (each) => is(each, "bpmn:SubProcess") && !this.stretches(each),
    );
  }

  /** @param {Point} point */
  #shiftAt({ x, y }) {
    const { before } = this;
    const upOrDown = y < before.y ? -this.upwards : this.downwards;
    return {
      x: x > centre(before).x ? this.rightwards : 0,
      y: y < before.y || y > bottom(before) ? upOrDown : 0,
    };
  }

  /**
   * Keeps a point on the step's outline on the same side of the grown box.
   * @param {Point} point
   */
  #shiftOnStep(point) {
    const { before, box } = this;
    const onTop = point.y < before.y + CORNER ? box.y - before.y : 0;
    const onBottom = point.y > bottom(before) - CORNER ? bottom(box) - bottom(before) : 0;
    return { x: point.x > centre(before).x ? right(box) - right(before) : 0, y: onTop + onBottom };
  }
}

/** @param {Rect} frame */
function levelEdgesOf(frame) {
  return [frame.y, bottom(frame)].map((y) => ({ x: frame.x, y, width: frame.width, height: 0 }));
}
