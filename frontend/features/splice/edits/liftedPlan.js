/** @import { BpmnFactory, Connection, Element, Shape } from "../../../types.js" */
/** @import { PlanFlow, PlanNode } from "../DrawnPlan.js" */
import { boxAround, centre, distanceTo, plainBox, right } from "../../../bpmn/geometry.js";
import { lanesBeside } from "../../../bpmn/lanes.js";
import { nameOf } from "../../../bpmn/wording.js";
import { isMarked, marksOf } from "../branchMarks.js";
import { DrawnPlan } from "../DrawnPlan.js";
import { connectionsAt, endsOf } from "./contents.js";

const EVENT = { width: 36, height: 36 };
const GAP = 50;

/**
 * Shapes of the diagram as a plan, so that they can be inserted elsewhere just as they are.
 *
 * @param {Shape[]} shapes each after the one that holds it
 * @param {{ first: Shape, last: Shape, onward?: Connection }} ends and the flow that leaves them
 * @param {BpmnFactory} factory
 */
export function liftedPlan(shapes, { first, last, onward }, factory) {
  const roleIn = (/** @type {Shape | undefined} */ lane) =>
    (lane && nameOf(lane.businessObject)) || undefined;
  /** @type {(shape: Shape) => string | undefined} */
  function roleOf(shape) {
    const leader = /** @type {Shape} */ (shape.host ?? shape.parent);
    if (shapes.includes(leader)) return roleOf(leader);
    // A note is no child of the pool that it is drawn in.
    return roleIn(lanesBeside(first).find((lane) => distanceTo(lane, centre(shape)) === 0));
  }
  /** @type {PlanNode[]} */
  const nodes = shapes.map((element) => ({
    ...partFor(element),
    element,
    box: plainBox(element),
    role: roleOf(element),
  }));
  const nodeOf = (/** @type {unknown} */ shape) =>
    nodes[shapes.indexOf(/** @type {Shape} */ (shape))];
  /** @type {PlanFlow[]} */
  const flows = connectionsAt(shapes)
    .filter((connection) => endsOf(connection).every(nodeOf))
    .map((element) => ({
      ...partFor(element),
      element,
      source: nodeOf(element.source),
      target: nodeOf(element.target),
      waypoints: element.waypoints.map(({ x, y }) => ({ x, y })),
    }));

  /** @type {(type: string, name: string, x: number, beside: Shape) => PlanNode} */
  function eventFor(type, name, x, beside) {
    const box = { x, y: Math.round(centre(beside).y - EVENT.height / 2), ...EVENT };
    const label = { x: x - 2, y: box.y + EVENT.height + 6, width: 40, height: 14 };
    return { businessObject: factory.create(type, { name }), box, label, role: roleOf(beside) };
  }
  /** @type {(source: PlanNode, target: PlanNode, attributes?: object) => PlanFlow} */
  const flowFor = (source, target, attributes) => ({
    businessObject: factory.create("bpmn:SequenceFlow", attributes),
    source,
    target,
    waypoints: [centre(source.box), centre(target.box)],
    needsRoute: true,
  });
  const all = boxAround([...shapes, ...flows.flatMap((flow) => flow.waypoints)]);
  const marks = onward && isMarked(onward.businessObject) ? onward : undefined;
  const label = marks && partFor(marks).label;
  const entry = eventFor("bpmn:StartEvent", "Start", all.x - GAP - EVENT.width, first);
  const end = Math.max(right(all), right(last) + (label?.width ?? 0)) + GAP;
  const exit = eventFor("bpmn:EndEvent", "End", end, last);
  const closing = flowFor(nodeOf(last), exit, marks && marksOf(marks.businessObject, factory));
  closing.label = label && { ...label, x: right(last) + 8, y: centre(last).y - label.height - 4 };
  const drawing = {
    nodes: [entry, ...nodes, exit],
    flows: [flowFor(entry, nodeOf(first)), ...flows, closing],
    lanes: lanesBeside(first).map(plainBox),
  };
  return new DrawnPlan(drawing, entry, exit);
}

/** @param {Element} element */
function partFor({ businessObject, label }) {
  return { businessObject, label: label && plainBox(/** @type {Shape} */ (label)) };
}
