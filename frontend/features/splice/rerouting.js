/** @import { Connection, Point, Rect, Shape } from "../../types.js" */
/** @import { Plane } from "../../bpmn/nesting.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import {
  bottom,
  centre,
  distanceTo,
  overlap,
  padded,
  right,
  segmentsOf,
} from "../../bpmn/geometry.js";
import { ancestorsOf, isFrame } from "../../bpmn/nesting.js";
import { isClear, route } from "./route.js";

const DOCK_TOLERANCE = 4;
/** How far the outline of an event or a rounded corner lies inside its box. */
const ROUNDING = 6;
const LABEL_GAP = 4;

/**
 * Whether a connection still reaches both of its ends and crosses nothing on the way.
 * @param {Connection} connection
 * @param {Shape[]} shapes all in its plane
 */
export function fits(connection, shapes) {
  const { waypoints } = connection;
  const [source, target] = endsOf(connection);
  return (
    docksOn(source, waypoints[0]) &&
    docksOn(target, waypoints[waypoints.length - 1]) &&
    !crossesAny(connection, shapes)
  );
}

/**
 * A new route for a connection.
 * @param {Connection} connection
 * @param {Plane} plane
 */
export function rerouted(connection, { shapes, connections }) {
  const [source, target] = endsOf(connection);
  const obstacles = obstaclesTo(connection, shapes);
  return route(facing(source, target), facing(target, source), {
    obstacles: obstacles.filter((each) => each !== source && each !== target),
    lines: connections.filter((each) => each !== connection).map((each) => each.waypoints),
  });
}

/**
 * A place beside a connection for its label, clear of shapes and if possible of other lines.
 * @param {Connection} connection
 * @param {Plane} plane
 */
export function labelPlace(connection, { shapes, connections }) {
  const obstacles = obstaclesTo(connection, shapes);
  const lines = connections.flatMap((each) => segmentsOf(each.waypoints));
  const free = placesBeside(connection, /** @type {Shape} */ (connection.label)).filter(
    (box) => !obstacles.some((other) => overlap(box, other)),
  );
  return free.find((box) => !lines.some((line) => overlap(box, line))) ?? free.at(0);
}

/**
 * @param {Connection} connection
 * @param {Shape[]} shapes
 */
export function crossesAny(connection, shapes) {
  const { source, target, waypoints } = connection;
  const others = obstaclesTo(connection, shapes).filter(
    (each) => each !== source && each !== target,
  );
  return !isClear(waypoints, others);
}

/**
 * A line docks at the middle of a side. On a pool, that is the stretch across from its other end.
 * @param {Rect} end
 * @param {Rect} other
 */
function facing(end, other) {
  const isAcross = end.x <= other.x && right(other) <= right(end);
  if (!is(/** @type {Shape} */ (end), "bpmn:Participant") || !isAcross) return end;
  return { x: other.x, y: end.y, width: other.width, height: end.height };
}

/**
 * An association may end on a flow, which then counts as the point where they meet.
 * @param {Connection} connection
 * @returns {Rect[]}
 */
function endsOf({ source, target, waypoints }) {
  const meetings = [waypoints[0], waypoints[waypoints.length - 1]];
  return [source, target].map((end, index) =>
    end?.waypoints ? { ...meetings[index], width: 0, height: 0 } : /** @type {Shape} */ (end),
  );
}

/**
 * @param {Connection} connection
 * @param {Shape[]} shapes
 */
function obstaclesTo({ source, target, label }, shapes) {
  const ends = /** @type {Shape[]} */ ([source, target]);
  const around = ends.flatMap(ancestorsOf);
  return shapes.filter((shape) => shape !== label && !isFrame(shape) && !around.includes(shape));
}

/**
 * A gateway reaches the edge of its box only at its four tips.
 * @param {Rect} shape
 * @param {Point} point
 */
function docksOn(shape, point) {
  if (!is(/** @type {Shape} */ (shape), "bpmn:Gateway")) {
    const isDeep = overlap(padded(shape, -ROUNDING), { ...point, width: 0, height: 0 });
    return !isDeep && distanceTo(shape, point) <= DOCK_TOLERANCE;
  }
  const { x, y } = centre(shape);
  return Math.abs(point.x - x) + Math.abs(point.y - y) <= shape.width / 2 + DOCK_TOLERANCE;
}

/**
 * On either side of each segment: at the middles first, and the longest segment first. A branch
 * is labelled as near its gateway as there is room.
 *
 * @param {Connection} connection
 * @param {Rect} label
 */
function placesBeside({ waypoints, source }, { width, height }) {
  const isBranch = is(source, "bpmn:Gateway");
  const weightOf = (/** @type {Rect} */ segment) =>
    isBranch && (segment.width > width || segment.height > 3 * height)
      ? Number.MAX_SAFE_INTEGER
      : segment.width + segment.height;
  const segments = segmentsOf(waypoints).sort((one, other) => weightOf(other) - weightOf(one));
  return [0.5, 0.25, 0.75]
    .flatMap((share) => segments.map((segment) => ({ segment, share })))
    .flatMap(({ segment, share }) => {
      const x = Math.round(segment.x + segment.width * share - width / 2);
      const y = Math.round(segment.y + segment.height * share - height / 2);
      return segment.height === 0
        ? [
            { x, y: segment.y - height - LABEL_GAP },
            { x, y: bottom(segment) + LABEL_GAP },
          ]
        : [
            { x: right(segment) + LABEL_GAP, y },
            { x: segment.x - width - LABEL_GAP, y },
          ];
    })
    .map((corner) => ({ ...corner, width, height }));
}
