/** @import { Element, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { flowsOf } from "../../bpmn/order.js";
import { listIn, performsAction } from "../../bpmn/sam.js";

/**
 * The exclusive gateway that can branch on a task's outcome.
 * @param {Element} task
 */
export function splitAfter(task) {
  const flows = flowsOf(task, "outgoing");
  const next = /** @type {Shape | undefined} */ (flows.length === 1 ? flows[0].target : undefined);
  if (!next || !is(next, "bpmn:ExclusiveGateway") || flowsOf(next, "incoming").length > 1)
    return undefined;
  return next;
}

/**
 * Whether this is a gateway that sends each run down one of several flows.
 * @param {Element} element
 */
export function isChoice(element) {
  return is(element, "bpmn:ExclusiveGateway") && flowsOf(element, "outgoing").length > 1;
}

/**
 * Whether this is a choice that nothing decides, so that any run may take any of its flows.
 * @param {Element} element
 */
export function isBlindChoice(element) {
  const isMarked = (/** @type {Element} */ { businessObject: own }) => own.when || own.outcomes;
  return isChoice(element) && !flowsOf(element, "outgoing").some(isMarked);
}

/**
 * The task on whose outcome a gateway can branch.
 * @param {Element} gateway
 */
export function taskBefore(gateway) {
  const task = /** @type {Shape | undefined} */ (flowsOf(gateway, "incoming").at(0)?.source);
  return task && performsAction(task) && splitAfter(task) === gateway ? task : undefined;
}

/**
 * @param {Element} task
 * @param {number} outcome
 */
export function branchOf(task, outcome) {
  const split = splitAfter(task);
  return (
    split &&
    flowsOf(split, "outgoing").find((flow) => numbersIn(flow, "outcomes").includes(outcome))
  );
}

/**
 * @param {Element} element
 * @param {"outcomes" | "fails"} name
 */
export function numbersIn(element, name) {
  return listIn(element, name).map(Number);
}

/**
 * "Approval is Granted or Not necessary", if all outcomes speak of one variable.
 * @param {string[]} outcomes in words
 */
export function branchLabel(outcomes) {
  const subject = subjectOf(outcomes);
  if (!subject) return outcomes.join(", or ");
  return `${subject} is ${outcomes.map((words) => words.slice(`${subject} is `.length)).join(" or ")}`;
}

/** @param {string[]} outcomes in words */
export function splitLabel(outcomes) {
  const subject = subjectOf(outcomes);
  return subject ? `${subject}?` : "Which outcome?";
}

/** @param {string[]} outcomes */
function subjectOf(outcomes) {
  const halves = outcomes.map((words) => words.split(" is "));
  const same = halves.every((each) => each.length === 2 && each[0] === halves[0][0]);
  return same ? halves.at(0)?.[0] : undefined;
}
