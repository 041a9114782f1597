/** @import { Connection, Point, Rect, Shape } from "../../../types.js" */
/** @import { DrawnLane, DrawnPlan, PlanNode } from "../DrawnPlan.js" */
/** @import { ReadPlan } from "../readPlan.js" */
/** @import { Space } from "../Space.js" */
import { bottom, centre, overlap, padded, plainBox, segmentsOf } from "../../../bpmn/geometry.js";
import { laneFor, laneOf, lanesBeside } from "../../../bpmn/lanes.js";
import { isFrame, isNode, planeOf } from "../../../bpmn/nesting.js";
import { belongingsOf } from "../belongings.js";
import { BAND_MARGIN, Bands } from "./bands.js";
import { HEADER, isVertical } from "./Lanes.js";

/**
 * The lane beside a step that a node goes into. Without one of its own, that is the step's.
 * @param {PlanNode} node
 * @param {Shape} step
 */
function laneTaking({ lane, role }, step) {
  if (isVertical(step)) return laneOf(step);
  if (lane && lanesBeside(step).includes(lane)) return lane;
  return laneFor(role, step) ?? laneOf(step);
}

/**
 * The drawing with lanes serves if each of them becomes a lane of its own.
 * @param {ReadPlan} plan
 * @param {Shape} step
 * @param {boolean} collapsed
 */
export function drawingFor({ laned, flat }, step, collapsed) {
  if (laned.nodes.some(({ lane }) => lane)) return flat;
  if (collapsed) return laned;
  return belongingsOf(step).length === 0 && keepsItsLanes(laned, step) ? laned : flat;
}

/**
 * Whether no two of a plan's lanes would become one, in place of a step.
 * @param {DrawnPlan} plan
 * @param {Shape} step
 */
function keepsItsLanes({ nodes }, step) {
  const [drawn, taking] = [
    nodes.map(({ role }) => role),
    nodes.map((node) => laneTaking(node, step)),
  ];
  return new Set(drawn).size === new Set(taking).size;
}

/**
 * Moves a plan to where a step is, each node into its lane, and clears the room for it.
 * @param {Space} space
 * @param {Shape} step
 * @param {DrawnPlan} plan
 * @returns {Connection[]} the lines that making room has left crooked
 */
export function arrangeAt(space, step, plan) {
  const taking = new Map(plan.nodes.map((node) => [node, laneTaking(node, step)]));
  const bands = new Bands(plan, (node) => taking.get(node));
  const [home, { x: left, width }] = [laneOf(step), plan.box];
  const x = Math.round(step.x - left);
  const own = bands.lanes.includes(home) ? bands.bandIn(home) : undefined;
  const levelWithStep = () => (own ? Math.round(centre(step).y - own.row) : 0);
  const rows = own ? { y: own.y + levelWithStep(), height: own.height } : {};
  const others = /** @type {Shape[]} */ (bands.lanes.filter((lane) => lane !== home));
  const crooked = space.clearFor(step, { ...plainBox(step), width, ...rows }, others);

  /** @type {Map<Shape | undefined, number>} */
  const ys = new Map();
  // From the top down, since a lane that grows moves all below it.
  for (const lane of others.sort((one, other) => one.y - other.y)) {
    const band = bands.bandIn(lane);
    const y = freeHeightIn(lane, { ...band, x: band.x + x }, step);
    const missing = y + band.height + BAND_MARGIN - bottom(lane);
    if (missing > 0) crooked.push(...space.stretch(step, bottom(lane) - 1, missing));
    ys.set(lane, y - band.y);
  }
  bands.shift(x, ys.set(home, levelWithStep()));
  return crooked;
}

/**
 * Moves a plan into an empty plane, with a lane for each role if it has several.
 * @param {DrawnPlan} plan
 * @param {Point} corner
 * @returns {DrawnLane[]}
 */
export function arrangeAlone(plan, corner) {
  const bands = new Bands(plan, (node) => node.role);
  const { x, width } = plan.box;
  const frame = padded({ x: corner.x, y: 0, width, height: 0 }, BAND_MARGIN);
  const ys = new Map();
  let { y } = corner;
  const lanes = bands.lanes.map((role) => {
    const band = bands.bandIn(role);
    const height = Math.round(band.height) + 2 * BAND_MARGIN;
    ys.set(role, y + BAND_MARGIN - band.y);
    y += height;
    return {
      role,
      x: frame.x - HEADER,
      y: y - height,
      width: Math.round(frame.width) + HEADER,
      height,
    };
  });
  bands.shift(Math.round(corner.x - x), ys);
  return lanes.length > 1 ? lanes : [];
}

/**
 * Where the top of a band goes in a lane: on a row that the lane has, if that is free. If nothing
 * is, it is below all that is there, and the lane has to grow.
 *
 * @param {Shape} lane
 * @param {Rect & { row: number }} band
 * @param {Shape} step whose flows are about to be routed anew
 */
function freeHeightIn(lane, band, step) {
  const { shapes, connections } = planeOf(step);
  const inLane = shapes.filter((shape) => !isFrame(shape) && overlap(shape, lane));
  const lines = connections
    .filter(({ source, target }) => source !== step && target !== step)
    .flatMap(({ waypoints }) => segmentsOf(waypoints).filter(({ height }) => height === 0));
  const column = { ...padded(band, BAND_MARGIN), y: lane.y, height: lane.height };
  const obstacles = [...inLane, ...lines].filter((each) => overlap(each, column));
  const rows = inLane
    .filter(isNode)
    .sort((one, other) => Math.abs(one.x - band.x) - Math.abs(other.x - band.x))
    .map((node) => centre(node).y - (band.row - band.y));
  const belowEach = [lane.y, ...obstacles.map(bottom)].map((y) => y + BAND_MARGIN);
  const isFree = (/** @type {number} */ y) =>
    y >= lane.y + BAND_MARGIN / 2 &&
    y + band.height + BAND_MARGIN <= bottom(lane) &&
    !obstacles.some((each) => overlap(each, padded({ ...band, y }, BAND_MARGIN - 1)));
  const heights = [...rows, centre(lane).y - band.height / 2, ...belowEach];
  return Math.round(heights.find(isFree) ?? Math.max(...belowEach));
}
