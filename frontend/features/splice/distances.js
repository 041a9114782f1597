/** @import { Rect, Shape } from "../../types.js" */
/** @import { Distances } from "./Room.js" */
import { bottom, boxAround, right, segmentsOf } from "../../bpmn/geometry.js";
import { ancestorsOf, isFrame, planeOf } from "../../bpmn/nesting.js";
import { flowsOf } from "../../bpmn/order.js";
import { Room } from "./Room.js";

const CLEARANCE = 40;
/** Only a wider gap than this counts as free room. */
const GENEROUS_GAP = 80;
const LOWEST_FRAME = 140;

/**
 * How far a step's surroundings must move to clear a box that starts at the step.
 * @param {Shape} step
 * @param {Rect} box
 * @param {boolean} grows whether the step's boundary events move out with the box
 * @param {Rect[]} [lanes] further lanes in which the box's width is needed
 * @returns {Distances}
 */
export function toClear(step, box, grows, lanes = []) {
  const { moving, level } = surroundingsOf(step);
  const inTheWay = level.filter(
    (other) =>
      right(other) > Math.min(step.x, box.x) - CLEARANCE && other.x < right(step) + CLEARANCE,
  );
  const following = flowsOf(step, "outgoing").map((flow) => /** @type {Shape} */ (flow.target));
  const ahead = moving.filter(
    (other) =>
      isBeside(other, boxAround([box, ...lanes])) || following.some((each) => each === other),
  );

  /** @type {(growth: number, gaps: number[], kept: number) => number} */
  function beyond(growth, gaps, kept) {
    // Boundary events hang out of the step, so they need all the distance that they had.
    const spare = grows && step.attachers.length > 0 ? 0 : Math.max(0, Math.min(...gaps) - kept);
    return Math.max(0, Math.ceil(growth - spare));
  }
  const before = ahead.map((other) => other.x - right(step));
  const above = inTheWay.map((other) => step.y - bottom(other)).filter((gap) => gap >= 0);
  const below = inTheWay.map((other) => other.y - bottom(step)).filter((gap) => gap >= 0);
  return {
    rightwards: beyond(right(box) - right(step), before, GENEROUS_GAP),
    upwards: beyond(step.y - box.y, above, CLEARANCE),
    downwards: beyond(bottom(box) - bottom(step), below, CLEARANCE),
  };
}

/**
 * How far all that lies to the right of a step can move left, if nothing else needs the room.
 * @param {Shape} step
 * @param {number} freed the width that it has lost
 * @returns {Distances}
 */
export function toClose(step, freed) {
  const { moving, staying } = surroundingsOf(step);
  const gap = Math.min(...moving.map(({ x }) => x)) - Math.max(...[step, ...staying].map(right));
  const leftwards = Math.max(0, Math.floor(Math.min(freed, gap - CLEARANCE)));
  return { rightwards: -leftwards, upwards: 0, downwards: 0 };
}

/**
 * The strips across the whole drawing that some shapes have left empty, and how much of each can
 * go. Those furthest from the step come first.
 *
 * @param {Shape} step
 * @param {Rect[]} former where the shapes were
 */
export function emptyStrips(step, former) {
  const { shapes, connections } = planeOf(step);
  const frames = [...shapes.filter(isFrame), ...ancestorsOf(step)];
  const filled = [
    ...shapes.filter((shape) => !frames.includes(shape)),
    ...frames.flatMap((frame) =>
      [frame.y, bottom(frame)].map((y) => boxAround([{ x: frame.x, y }])),
    ),
    ...connections.flatMap(({ waypoints }) => waypoints.map((point) => boxAround([point]))),
  ].sort((one, other) => one.y - other.y);
  const strips = [];
  let top = bottom(filled[0]);
  for (const next of filled) {
    const left = former.filter((box) => box.y < next.y && bottom(box) > top);
    if (next.y > top && left.length > 0) {
      const used = boxAround(left);
      const around = frames.filter((frame) => frame.y <= top && bottom(frame) >= next.y);
      const spare = Math.min(
        Math.min(next.y, bottom(used)) - Math.max(top, used.y),
        next.y - top - CLEARANCE,
        ...around.map(({ height }) => height - LOWEST_FRAME),
      );
      if (spare > 0) strips.push({ y: (top + next.y) / 2, spare: Math.floor(spare) });
    }
    top = Math.max(top, bottom(next));
  }
  return strips.sort((one, other) => Math.abs(other.y - step.y) - Math.abs(one.y - step.y));
}

/**
 * How far to the right things reach that would stay beside the step if it grew.
 * @param {Shape} step
 */
export function reachOfNeighbours(step) {
  const beside = surroundingsOf(step).staying.filter((other) => isBeside(other, step));
  return Math.max(step.x, ...beside.map(right));
}

/**
 * Shapes, the edges of frames and the segments of lines: those that move when room is made to the
 * right, those that stay, and those that can stand above or below the step.
 *
 * @param {Shape} step
 */
function surroundingsOf(step) {
  const { shapes, connections } = planeOf(step);
  const probe = new Room(step, step, { rightwards: 1, upwards: 0, downwards: 0 });
  /** @type {Record<"moving" | "staying" | "level", Rect[]>} */
  const found = { moving: [], staying: [], level: [] };
  const note = (/** @type {Rect} */ box, /** @type {boolean} */ moves) =>
    found[moves ? "moving" : "staying"].push(box);

  for (const shape of shapes.filter((each) => each !== step)) {
    const { x, y, width, height } = shape;
    if (probe.stretches(shape)) {
      found.level.push({ x, y, width, height: 0 }, { x, y: y + height, width, height: 0 });
      for (const at of [x, x + width]) note({ x: at, y, width: 0, height }, at > probe.cut);
    } else {
      found.level.push(shape);
      note(shape, probe.boxOf(shape).x !== x);
    }
  }
  for (const connection of connections) {
    const moved = probe
      .waypointsOf(connection)
      .map(({ x }, at) => x !== connection.waypoints[at].x);
    segmentsOf(connection.waypoints).forEach((segment, at) => {
      found.level.push(segment);
      if (moved[at] === moved[at + 1]) note(segment, moved[at]);
    });
  }
  return found;
}

/**
 * @param {Rect} one
 * @param {Rect} other
 */
function isBeside(one, other) {
  return one.y < bottom(other) + CLEARANCE / 2 && other.y - CLEARANCE / 2 < bottom(one);
}
