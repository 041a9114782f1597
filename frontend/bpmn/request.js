/** @import { ActionName, PlanRequest } from "../api/types.js" */
/** @import { ModdleElement } from "../types.js" */
import { itemsOf } from "./sam.js";

/** @type {PlanRequest} */
export const EMPTY_REQUEST = { start: [], goal: [], exclude: [], fresh: [] };

/**
 * @param {ModdleElement} holder a step, a composed sub-process or a `sam:fragment`
 * @returns {PlanRequest}
 */
export function requestOn(holder) {
  return {
    start: itemsOf(holder.get("sam:start")),
    goal: itemsOf(holder.get("sam:goal")),
    exclude: exclusionsIn(holder.get("sam:exclude")),
    fresh: itemsOf(holder.get("sam:fresh")),
  };
}

/**
 * A fragment's request as the user made it, without the starts that came from the steps before.
 * @param {ModdleElement} holder
 */
export function ownRequestOn(holder) {
  const request = requestOn(holder);
  const filled = itemsOf(holder.get("sam:filled"));
  return { ...request, start: request.start.filter((fact) => !filled.includes(fact)) };
}

/** @param {PlanRequest} request */
export function asAttributes({ start, goal, exclude, fresh }) {
  return {
    "sam:start": start.join(" ") || undefined,
    "sam:goal": goal.join(" ") || undefined,
    "sam:exclude": exclude.length > 0 ? JSON.stringify(exclude) : undefined,
    "sam:fresh": fresh.join(" ") || undefined,
  };
}

/** @param {string} fact or the key of a variable */
export const objectIn = (fact) => fact.split(".")[0];

/**
 * The names of the business objects that a request mentions, those of its goal first.
 * @param {PlanRequest} request
 */
export function objectsOf({ start, goal, exclude, fresh }) {
  return [
    ...new Set([
      ...[...goal, ...start].map(objectIn),
      ...exclude.map((each) => each.object),
      ...fresh,
    ]),
  ];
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
