/** @import { Connection, ModdleElement, Point, Rect, Shape } from "../../types.js" */
/** @import { Insertion } from "./Insertion.js" */
import {
  bottom,
  centre,
  distanceTo,
  isOrthogonal,
  right,
  segmentsOf,
} from "../../bpmn/geometry.js";
import { ancestorsOf, isFrame, planeOf } from "../../bpmn/nesting.js";
import { reachOfNeighbours } from "./distances.js";
import { asGiven } from "./hints.js";
import { TASK_SIZE } from "./Insertion.js";
import { slitBeside } from "./Room.js";

const GAP = 50;
const SLIT_HEIGHT = 40;

/**
 * Opens a gap in a flow and puts a task there. The flow then ends at the task, and keeps its
 * label and condition.
 *
 * @param {Insertion} insertion
 * @param {Connection} flow
 * @param {ModdleElement} task
 */
export function addStepOnFlow(insertion, flow, task) {
  const { modeling, space } = insertion;
  const [source, target] = /** @type {Shape[]} */ ([flow.source, flow.target]);
  const segments = segmentsOf(flow.waypoints);
  const widths = segments.map(({ width }) => width);
  const index = widths.indexOf(Math.max(...widths));
  const slit = slitIn(flow, segments[index]);

  const x = Math.round(Math.max(segments[index].x + GAP, reachOfNeighbours(slit) + GAP / 2));
  const box = { x, y: Math.round(centre(slit).y - TASK_SIZE.height / 2), ...TASK_SIZE };
  const missing = Math.max(0, GAP - (right(segments[index]) - slit.x));
  const crooked = space.clearBeside(slit, { ...box, width: box.width + missing });
  const step = insertion.addBeside(source, task, box);

  const [before, after] = split(flow.waypoints, index, box);
  modeling.reconnect(flow, source, step, before, asGiven());
  const attributes = { type: "bpmn:SequenceFlow", waypoints: after };
  const onward = modeling.connect(step, target, attributes, asGiven());
  const slanted = [flow, onward].filter(({ waypoints }) => !isOrthogonal(waypoints));
  space.mend([step], [...crooked, ...slanted]);
  if (isAstray(flow)) space.placeLabel(flow);
  return step;
}

/**
 * Stands in for a step of no width, just after the flow's label and clear of the edges of lanes.
 * @param {Connection} flow
 * @param {Rect} segment
 */
function slitIn(flow, segment) {
  const [source, label] = /** @type {Shape[]} */ ([flow.source, flow.label]);
  const x = Math.max(segment.x + 1, Math.min(right(segment) - 1, label ? right(label) : -Infinity));
  let y = centre(segment).y - SLIT_HEIGHT / 2;
  const frames = [...planeOf(flow).shapes.filter(isFrame), ...ancestorsOf(source)];
  for (const frame of frames.filter((each) => distanceTo(each, centre(segment)) === 0)) {
    y = Math.max(frame.y + 1, Math.min(y, bottom(frame) - SLIT_HEIGHT - 1));
  }
  return slitBeside(source, { x, y, width: 0, height: SLIT_HEIGHT });
}

/**
 * @param {Point[]} line
 * @param {number} index of the segment that the box is on
 * @param {Rect} box
 */
function split(line, index, box) {
  const sides = [box.x, right(box)].map((x) => ({ x, y: centre(box).y }));
  const [into, outOf] = line[index].x <= line[index + 1].x ? sides : sides.reverse();
  return [
    [...line.slice(0, index + 1), into],
    [outOf, ...line.slice(index + 1)],
  ];
}

/** @param {Connection} flow */
function isAstray({ label, waypoints }) {
  const middle = label && centre(/** @type {Shape} */ (label));
  return middle && segmentsOf(waypoints).every((segment) => distanceTo(segment, middle) > GAP);
}
