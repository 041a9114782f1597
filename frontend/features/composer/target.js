/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { Connection, Shape } from "../../types.js" */
import { EMPTY_REQUEST, ownRequestOn, requestOn } from "../../bpmn/request.js";

/**
 * Where a plan would go: in place of a step, onto a flow, or in place of an earlier plan.
 *
 * @typedef {{ kind: "step", id: string, element: Shape }
 *   | { kind: "flow", id: string, element: Connection }
 *   | { kind: "fragment", id: string, element: Shape, fragment: Fragment }} Target
 */

/** @param {Target} target */
export function storedRequestOf(target) {
  if (target.kind === "fragment") return ownRequestOn(target.fragment.holder);
  return target.kind === "step" ? requestOn(target.element.businessObject) : EMPTY_REQUEST;
}

/**
 * @param {Target} target
 * @returns {string | undefined}
 */
export function stepNameOf(target) {
  if (target.kind === "fragment") return target.fragment.holder.name;
  return target.kind === "step" ? target.element.businessObject.name : undefined;
}
