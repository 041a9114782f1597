/** @import { Connection, Element, ElementRegistry, EventBus, Rect, Shape } from "../../types.js" */
/** @import { Space } from "./Space.js" */
/** @import { TaskNames } from "./TaskNames.js" */
import { getPlaneIdFromShape } from "bpmn-js/lib/util/DrilldownUtil.js";
import { is } from "bpmn-js/lib/util/ModelUtil.js";
import { getBBox, selfAndAllChildren } from "diagram-js/lib/util/Elements.js";

import { centre, padded, plainBox } from "../../bpmn/geometry.js";
import { RED } from "../../bpmn/look.js";
import { connectionsAt, endsOf } from "./edits/contents.js";
import { reconnect } from "./handover.js";
import { asGiven } from "./hints.js";
import { SUB_PROCESS_PADDING } from "./Insertion.js";
import { boxInPlaceOf, hangOn } from "./shrinking.js";

/** @typedef {{ context: { shape: Shape, newBounds?: Rect, hints?: object } }} Command */

const BEFORE_BPMN_JS = 2000;
const AFTER_BPMN_JS = 250;
const EMPTY_CONTENT = { x: 0, y: 0, width: 270, height: 120 };

toggleWithRoom.$inject = ["eventBus", "space", "elementRegistry", "taskNames"];

/**
 * Expanding a sub-process makes room for it, and collapsing gives that back. By itself, bpmn-js
 * would let it grow over its neighbours.
 *
 * @param {EventBus} eventBus
 * @param {Space} space
 * @param {ElementRegistry} registry
 * @param {TaskNames} taskNames
 */
export function toggleWithRoom(eventBus, space, registry, taskNames) {
  /** @type {{ shape: Shape, box: Rect, former: Rect, crooked: Connection[] } | undefined} */
  let toggled;

  /** @param {Command} command */
  function prepare({ context: { shape } }) {
    if (!is(shape, "bpmn:SubProcess")) return;
    const former = plainBox(shape);
    const box = shape.collapsed ? expandedBox(shape) : boxInPlaceOf(shape, shape.attachers.length);
    toggled = { shape, box, former, crooked: shape.collapsed ? space.clearFor(shape, box) : [] };
    // bpmn-js puts the content into the middle of the shape as it is then.
    if (shape.collapsed) space.modeling.resizeShape(shape, box);
    else takeTiesOut(shape);
  }

  /**
   * Messages and data of what is about to be hidden go to the sub-process. Notes are hidden too.
   * @param {Shape} shape
   */
  function takeTiesOut(shape) {
    const inside = /** @type {Shape[]} */ (selfAndAllChildren(shape.children, false));
    for (const tie of connectionsAt(inside)) {
      const ends = endsOf(tie);
      if (ends.every((end) => inside.includes(end) || is(end, "bpmn:TextAnnotation"))) continue;
      const [source, target] = ends.map((end) => (inside.includes(end) ? shape : end));
      reconnect(space.modeling, tie, source, target);
    }
  }

  /** @param {Command} command */
  function keepBox({ context }) {
    if (context.shape === toggled?.shape)
      Object.assign(context, { newBounds: toggled.box, hints: asGiven() });
  }

  function finish() {
    if (!toggled) return;
    const { shape, former, crooked } = toggled;
    toggled = undefined;
    // Red tasks would not stand out on a red ground.
    if (shape.di.get("color:border-color") === RED.stroke)
      space.modeling.setColor([shape], { fill: shape.collapsed ? RED.fill : undefined });
    if (!shape.collapsed) {
      const inside = /** @type {Connection[]} */ (shape.children.filter((each) => each.waypoints));
      return space.mend([shape], crooked, inside);
    }
    hangOn(space, /** @type {Shape[]} */ (shape.attachers), shape);
    space.closeAround(shape, [former]);
    if (shape.businessObject.name) taskNames.rename(shape, shape.businessObject.name);
  }

  /** @param {Shape} shape */
  function expandedBox(shape) {
    const inside = /** @type {Element[]} */ (
      registry.get(getPlaneIdFromShape(shape))?.children ?? []
    );
    const box = padded(inside.length > 0 ? getBBox(inside) : EMPTY_CONTENT, SUB_PROCESS_PADDING);
    const start = inside.find((each) => is(each, "bpmn:StartEvent") && !each.labelTarget);
    const row = centre(/** @type {Rect} */ (start ?? box)).y;
    return { ...box, x: shape.x, y: Math.round(centre(shape).y - (row - box.y)) };
  }

  eventBus.on("commandStack.shape.toggleCollapse.preExecute", BEFORE_BPMN_JS, prepare);
  eventBus.on("commandStack.shape.resize.preExecute", BEFORE_BPMN_JS, keepBox);
  eventBus.on("commandStack.shape.toggleCollapse.postExecuted", AFTER_BPMN_JS, finish);
  // A change that fails halfway is never finished.
  eventBus.on("commandStack.changed", () => void (toggled = undefined));
}
