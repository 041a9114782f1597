/** @import { Point, Rect } from "../types.js" */

/** @param {Rect} box */
export const right = (box) => box.x + box.width;

/** @param {Rect} box */
export const bottom = (box) => box.y + box.height;

/** @param {Rect} box */
export const centre = (box) => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });

/**
 * A shape's bounds, without the rest of it.
 * @param {Rect} box
 */
export const plainBox = ({ x, y, width, height }) => ({ x, y, width, height });

/**
 * @param {Point} point
 * @param {Point} shift
 */
export const shifted = (point, shift) => ({ x: point.x + shift.x, y: point.y + shift.y });

/**
 * @param {Rect} box
 * @param {Point} shift
 */
export const shiftedBox = (box, shift) => ({
  ...shifted(box, shift),
  width: box.width,
  height: box.height,
});

/**
 * @param {Point} from
 * @param {Point} to
 */
export const shiftBetween = (from, to) => ({ x: to.x - from.x, y: to.y - from.y });

/**
 * @param {Point} one
 * @param {Point} other
 */
export const samePoint = (one, other) => one.x === other.x && one.y === other.y;

/**
 * @param {Rect} box
 * @param {number} margin
 */
export function padded({ x, y, width, height }, margin) {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** @param {(Point & Partial<Rect>)[]} items points and boxes */
export function boxAround(items) {
  const x = Math.min(...items.map((item) => item.x));
  const y = Math.min(...items.map((item) => item.y));
  const width = Math.max(...items.map((item) => item.x + (item.width ?? 0))) - x;
  const height = Math.max(...items.map((item) => item.y + (item.height ?? 0))) - y;
  return { x, y, width, height };
}

/**
 * Boxes that merely touch do not overlap.
 * @param {Rect} one
 * @param {Rect} other
 */
export function overlap(one, other) {
  return (
    one.x < right(other) && other.x < right(one) && one.y < bottom(other) && other.y < bottom(one)
  );
}

/**
 * Each segment of a line as a box, which is flat if the segment is level or upright.
 * @param {Point[]} line
 */
export function segmentsOf(line) {
  return line.slice(1).map((point, index) => boxAround([line[index], point]));
}

/** @param {Point[]} line */
export function isOrthogonal(line) {
  return segmentsOf(line).every(({ width, height }) => width <= 1 || height <= 1);
}

/**
 * @param {Rect} box
 * @param {Point} point
 */
export function distanceTo(box, { x, y }) {
  return Math.hypot(
    Math.max(box.x - x, 0, x - right(box)),
    Math.max(box.y - y, 0, y - bottom(box)),
  );
}
