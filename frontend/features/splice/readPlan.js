/** @import { Drawings } from "../../api/types.js" */
/** @import { Moddle, ModdleElement, Point } from "../../types.js" */
/** @import { Part, PlanNode } from "./DrawnPlan.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo, plainBox } from "../../bpmn/geometry.js";
import { DrawnPlan, required } from "./DrawnPlan.js";

/**
 * A plan drawn with lanes and without, good for one insertion.
 * @typedef {{ laned: DrawnPlan, flat: DrawnPlan, loops: boolean }} ReadPlan
 */

/**
 * @param {Drawings} drawings
 * @param {boolean} phases whether to take those in phases, if there are any
 * @param {Moddle} moddle
 * @returns {Promise<ReadPlan>}
 */
export async function readPlan(drawings, phases, moddle) {
  const [withLanes, without] =
    phases && drawings.bpmn_phases
      ? [drawings.bpmn_phases, drawings.bpmn_phases_flat]
      : [drawings.bpmn, drawings.bpmn_flat];
  const laned = await readDrawing(withLanes, moddle);
  return { laned, flat: await readDrawing(without ?? withLanes, moddle), loops: laned.loops };
}

/**
 * Reads a plan as the server draws it: a process with one start event and one end event.
 * @param {string} xml
 * @param {Moddle} moddle
 */
async function readDrawing(xml, moddle) {
  const { rootElement } = await moddle.fromXML(xml);
  /** @type {ModdleElement[]} */
  const planes = rootElement.diagrams.map((/** @type {ModdleElement} */ each) => each.plane);

  /**
   * @param {ModdleElement} plane
   * @returns {DrawnPlan}
   */
  function read({ planeElement }) {
    const drawnAs = (/** @type {string} */ type) =>
      /** @type {ModdleElement[]} */ (planeElement).filter((di) => is(di.bpmnElement, type));
    const lanes = drawnAs("bpmn:Lane").map((di) => ({
      ...plainBox(di.bounds),
      role: di.bpmnElement.role,
    }));
    /** @type {PlanNode[]} */
    const nodes = drawnAs("bpmn:FlowNode").map((di) => {
      const box = plainBox(di.bounds);
      const inside = planes.find((each) => each.bpmnElement === di.bpmnElement);
      const lane = lanes.find((each) => distanceTo(each, centre(box)) === 0);
      const role = (lane ?? di.bpmnElement).role;
      return { ...partFor(di), box, role, inner: inside && read(inside) };
    });
    const nodeOf = (/** @type {ModdleElement} */ element) =>
      required(nodes.find((node) => node.businessObject === element));
    const flows = drawnAs("bpmn:SequenceFlow").map((di) => ({
      ...partFor(di),
      source: nodeOf(di.bpmnElement.sourceRef),
      target: nodeOf(di.bpmnElement.targetRef),
      waypoints: di.waypoint.map((/** @type {Point} */ { x, y }) => ({ x, y })),
    }));
    const [entry, exit] = ["bpmn:StartEvent", "bpmn:EndEvent"].map((type) =>
      required(nodes.find((node) => is(node.businessObject, type))),
    );
    for (const { di } of [...nodes, ...flows]) detach(di, moddle);
    return new DrawnPlan({ nodes, flows, lanes }, entry, exit);
  }
  return read(planes[0]);
}

/**
 * @param {ModdleElement} di
 * @returns {Part}
 */
function partFor(di) {
  const { bpmnElement: businessObject, label } = di;
  const external = label?.bounds && businessObject.name && !is(businessObject, "bpmn:Activity");
  return { businessObject, di, label: external ? plainBox(label.bounds) : undefined };
}

/**
 * Cuts an element's ties to its own document. bpmn-js ties it anew when it is added.
 * @param {ModdleElement} di
 * @param {Moddle} moddle
 */
function detach(di, moddle) {
  const element = di.bpmnElement;
  const kinds = { "bpmn:Activity": "Activity", "bpmn:Gateway": "Gateway", "bpmn:Event": "Event" };
  const kind = Object.entries(kinds).find(([type]) => is(element, type))?.[1] ?? "Flow";
  element.id = moddle.ids.nextPrefixed(`${kind}_`, element);
  di.id = `${element.id}_di`;
  element.$parent = di.$parent = null;
  const ties = ["incoming", "outgoing", "sourceRef", "targetRef", "flowElements", "laneSets"];
  for (const tie of ties) delete element[tie];
}
