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

const CORNER = 10;

/** @typedef {{ rightwards: number, upwards: number, downwards: number }} Distances */

/**
 * Stands in for a step where there is none, so that the drawing can be cut anywhere.
 * @param {Shape} node beside the cut
 * @param {Rect} box
 */
export function slitBeside({ parent, businessObject }, box) {
  const bare = { ...box, parent, businessObject, attachers: [], outgoing: [] };
  return /** @type {Shape} */ (/** @type {unknown} */ (bare));
}

/**
 * Where everything goes when the drawing is cut through a step and pulled apart: what lies to its
 * right moves right, and what lies above or below moves away. That keeps the order of things along
 * both axes, so no new overlap arises.
 */
export class Room {
  /**
   * @param {Shape} step
   * @param {Rect} box what the step grows to; it starts at the step's left edge
   * @param {Distances} distances
   */
  constructor(step, box, { rightwards, upwards, downwards }) {
    this.step = step;
    this.box = box;
    this.before = shiftedBox(step, { x: 0, y: 0 });
    /** Near the right edge, so that a wider task in the same column stays in it. */
    this.cut = Math.max(centre(step).x, right(step) - 2 * CORNER);
    this.rightwards = rightwards;
    this.upwards = upwards;
    this.downwards = downwards;
  }

  /**
   * Pools, lanes, groups and the sub-processes around the step grow. All else keeps its size.
   * @param {Element} shape
   * @returns {boolean}
   */
  stretches(shape) {
    if (isFrame(shape)) return !this.#carrierOf(shape);
    return ancestorsOf(this.step).includes(/** @type {Shape} */ (shape));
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
   * The outermost activity that moves as a whole with the element inside.
   * @param {Element} element
   */
  #carrierOf(element) {
    return ancestorsOf(element).findLast(
      (each) => is(each, "bpmn:Activity") && !this.stretches(each),
    );
  }

  /** @param {Point} point */
  #shiftAt({ x, y }) {
    const { before } = this;
    const upOrDown = y < before.y ? -this.upwards : this.downwards;
    return {
      x: x > this.cut ? this.rightwards : 0,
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
