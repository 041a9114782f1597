/** @import { Point, Rect } from "../../types.js" */
import {
  bottom,
  boxAround,
  centre,
  overlap,
  padded,
  right,
  samePoint,
  segmentsOf,
} from "../../bpmn/geometry.js";

const STUB = 20;
const CLEARANCE = 12;
const BEND_COST = 60;
const SHARED_DOCK_COST = 400;
const NEIGHBOURHOOD = 250;

/** @typedef {{ dock: Point, stub: Point }} Port the middle of a side, and a point just off it */

/**
 * @param {Point[]} line
 * @param {Rect[]} obstacles
 */
export function isClear(line, obstacles) {
  return segmentsOf(line).every(
    (segment) => !obstacles.some((box) => overlap(segment, padded(box, -2))),
  );
}

/**
 * The cheapest orthogonal route along one channel beside an obstacle. It keeps its distance from
 * shapes and other flows if it can, and crosses a shape only if every such route does.
 *
 * @param {Rect} source
 * @param {Rect} target
 * @param {{ obstacles: Rect[], lines: Point[][] }} around all other shapes and connections
 */
export function route(source, target, { obstacles, lines }) {
  const solid = [...obstacles, source, target];
  const taken = lines.flatMap((line) => [line[0], line[line.length - 1]]);
  const near = padded(boxAround([source, target]), NEIGHBOURHOOD);
  const beside = solid.filter((box) => overlap(box, near)).map((box) => padded(box, STUB));
  const xs = [...new Set(beside.flatMap((box) => [box.x, right(box)]))];
  const ys = [...new Set(beside.flatMap((box) => [box.y, bottom(box)]))];

  const candidates = portsOf(source).flatMap((from) =>
    portsOf(target).flatMap((to) => {
      const shared = [from, to].filter(({ dock }) => taken.some((point) => isNear(point, dock)));
      return linesBetween(from, to, xs, ys).map((line) => ({
        line,
        cost: costOf(line) + shared.length * SHARED_DOCK_COST,
      }));
    }),
  );
  candidates.sort((one, other) => one.cost - other.cost);
  const roomy = [source, target, ...obstacles.map((box) => padded(box, CLEARANCE))];
  const segments = lines.flatMap(segmentsOf).filter((segment) => overlap(segment, near));
  const best =
    candidates.find(({ line }) => isTidy(line, segments) && isClear(line, roomy)) ??
    candidates.find(({ line }) => isClear(line, solid));
  return (best ?? candidates[0]).line;
}

/**
 * Whether a line has room for its arrowhead, and cannot be mistaken for another that it runs along.
 * @param {Point[]} line
 * @param {Rect[]} others segments of other lines
 */
function isTidy(line, others) {
  const segments = segmentsOf(line);
  const ends = [segments[0], segments[segments.length - 1]];
  return (
    ends.every((end) => end && end.width + end.height >= STUB) &&
    segments.every((own) =>
      others.every(
        (other) => (own.height === 0) !== (other.height === 0) || !overlap(padded(own, 4), other),
      ),
    )
  );
}

/**
 * @param {Rect} box
 * @returns {Port[]}
 */
function portsOf(box) {
  const middle = centre(box);
  const [x, y] = [Math.round(middle.x), Math.round(middle.y)];
  return [
    { dock: { x: right(box), y }, stub: { x: right(box) + STUB, y } },
    { dock: { x: box.x, y }, stub: { x: box.x - STUB, y } },
    { dock: { x, y: bottom(box) }, stub: { x, y: bottom(box) + STUB } },
    { dock: { x, y: box.y }, stub: { x, y: box.y - STUB } },
  ];
}

/**
 * @param {Port} from
 * @param {Port} to
 * @param {number[]} xs upright channels
 * @param {number[]} ys level channels
 */
function linesBetween(from, to, xs, ys) {
  const [one, other] = [from.stub, to.stub];
  const middle = centre(boxAround([one, other]));
  const upright = [Math.round(middle.x), one.x, other.x, ...xs].map((x) =>
    [one, other].map(({ y }) => ({ x, y })),
  );
  const level = [Math.round(middle.y), one.y, other.y, ...ys].map((y) =>
    [one, other].map(({ x }) => ({ x, y })),
  );
  return [...upright, ...level].map((channel) =>
    straightened([from.dock, one, ...channel, other, to.dock]),
  );
}

/**
 * Drops the points at which a line does not bend.
 * @param {Point[]} line
 */
function straightened(line) {
  const distinct = line.filter((point, index) => index === 0 || !samePoint(point, line[index - 1]));
  return distinct.filter((point, index) => {
    const [before, after] = [distinct[index - 1], distinct[index + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
}

/** @param {Point[]} line */
function costOf(line) {
  return segmentsOf(line).reduce((sum, { width, height }) => sum + width + height + BEND_COST, 0);
}

/**
 * @param {Point} one
 * @param {Point} other
 */
function isNear(one, other) {
  return Math.abs(one.x - other.x) + Math.abs(one.y - other.y) < STUB / 2;
}
