/** @import { Shape } from "../../../types.js" */
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { holderAround } from "../../../bpmn/fragments.js";
import { performsAction } from "../../../bpmn/sam.js";
import { descriptionOf, GENERATED_NOTE, titleOf } from "../../../bpmn/wording.js";
import { counted, listed } from "../../../ui/words.js";
import { handlerAt } from "./contents.js";

/**
 * What a user would miss among the shapes of a fragment that go, in words; "" if nothing.
 * @param {Shape[]} shapes
 * @param {{ withTasks?: boolean, comments?: number }} [options] whether the plan's own tasks count,
 *   and how many comments are on the shapes
 */
export function lossesIn(shapes, { withTasks = false, comments = 0 } = {}) {
  const events = shapes.filter((shape) => shape.host);
  const inHandlers = events.flatMap((event) => handlerAt(event).nodes);
  const names = shapes
    .filter(
      (shape) =>
        !inHandlers.includes(shape) && (isHandiwork(shape) || (withTasks && performsAction(shape))),
    )
    .map((shape) => titleOf(shape.businessObject));
  return listed([
    ...names,
    ...(events.length > 0 ? [counted(events.length, "exception handler")] : []),
    ...(comments > 0 ? [`the place of ${counted(comments, "comment")}`] : []),
  ]);
}

/**
 * Whether a user drew the shape, or gave a plan's task a type or a description.
 * @param {Shape} shape
 */
function isHandiwork(shape) {
  const own = shape.businessObject;
  const isDescribed = descriptionOf(own).replace(GENERATED_NOTE, "") !== "";
  if (performsAction(shape) && holderAround(own)) return shape.type !== "bpmn:Task" || isDescribed;
  if (is(shape, "bpmn:SubProcess") && (own.phase || own.goal))
    return Boolean(own.phase) && isDescribed;
  return !isAny(shape, ["bpmn:Gateway", "bpmn:StartEvent", "bpmn:EndEvent", "bpmn:Lane"]);
}
