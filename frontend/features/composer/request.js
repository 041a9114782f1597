/** @import { ActionName, BusinessObject, PlanRequest, Variable } from "../../api/types.js" */
/** @import { Element } from "../../types.js" */
import { findByName } from "../../api/catalog.js";
import { listIn } from "../../bpmn/sam.js";

/** @type {PlanRequest} */
export const EMPTY_REQUEST = { start: [], goal: [], exclude: [] };

/**
 * @param {Element} step
 * @returns {PlanRequest}
 */
export function requestOn(step) {
  return {
    start: listIn(step, "start"),
    goal: listIn(step, "goal"),
    exclude: exclusionsIn(step.businessObject.get("sam:exclude")),
  };
}

/** @param {PlanRequest} request */
export function asAttributes({ start, goal, exclude }) {
  return {
    "sam:start": start.join(" ") || undefined,
    "sam:goal": goal.join(" ") || undefined,
    "sam:exclude": exclude.length > 0 ? JSON.stringify(exclude) : undefined,
  };
}

/**
 * The name of the business object that a request is about, or "" if it is empty.
 * @param {PlanRequest} request
 */
export function objectOf({ start, goal, exclude }) {
  return (goal.at(0) ?? start.at(0))?.split(".")[0] ?? exclude.at(0)?.object ?? "";
}

/**
 * Sorts facts into one chosen value per variable of the object, and the rest.
 * @param {string[]} facts
 * @param {BusinessObject} object
 */
export function choicesIn(facts, object) {
  const values = object.variables.flatMap((variable) =>
    variable.values.map(({ fact }) => ({ fact, variable })),
  );
  /** @type {Map<Variable, { fact: string, written: string }>} */
  const chosen = new Map();
  const others = [];
  for (const written of facts) {
    const value = findByName(values, written, ({ fact }) => fact);
    if (!value || chosen.has(value.variable)) others.push(written);
    else chosen.set(value.variable, { fact: value.fact, written });
  }
  return { chosen, others };
}

/**
 * @param {string | undefined} json from a file that anyone may have edited
 * @returns {ActionName[]}
 */
function exclusionsIn(json = "[]") {
  try {
    return JSON.parse(json).filter(
      (/** @type {Partial<ActionName>} */ { object, action }) =>
        typeof object === "string" && typeof action === "string",
    );
  } catch {
    return [];
  }
}
