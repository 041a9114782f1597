/** @import { BpmnFactory, ModdleElement } from "../../types.js" */

/**
 * What says which runs take a flow out of a plan's gateway. A plan that ends in a gateway, as a
 * loop may, has these on the flow that leaves it, which is the user's own.
 */
export const NO_MARKS = {
  name: undefined,
  outcomes: undefined,
  when: undefined,
  conditionExpression: undefined,
};

/** @param {ModdleElement} flow */
export function isMarked(flow) {
  return Boolean(flow.outcomes || flow.when);
}

/**
 * @param {ModdleElement} flow
 * @param {BpmnFactory} factory
 */
export function marksOf({ name, outcomes, when, conditionExpression: condition }, factory) {
  const { body, language } = condition ?? {};
  const conditionExpression = body && factory.create("bpmn:FormalExpression", { body, language });
  return { name, outcomes, when, conditionExpression };
}
