/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
import { request } from "../../api/request.js";
import { variableIn } from "../../bpmn/request.js";
import { Rehearsal } from "./Rehearsal.js";

/** @typedef {{ variable: string, values: string[] }} Possible the facts that may hold of it */
/** @typedef {{ statuses: Possible[], complete: boolean }} Earlier */

/**
 * What the steps before an element may have set (the paper's footnote 12). A step in a loop does
 * not count as one before itself, so its plan is the one for a run's first arrival.
 * @param {OpenProcess} process
 * @param {string} xml
 * @param {string} element
 * @returns {Promise<Earlier>}
 */
export function fetchEarlier(process, xml, element) {
  const copy = new Rehearsal(xml);
  copy.dropGoal(element);
  return request("POST", `${process.path}statuses/`, { xml: copy.xml, element });
}

/**
 * The earlier statuses that the user has not overruled: those that are certain, and the others.
 * @param {Earlier} earlier
 * @param {string[]} start
 */
export function unsetIn({ statuses }, start) {
  const unset = statuses.filter(({ variable }) => !mentions(start, variable));
  return {
    known: unset.flatMap(({ values }) => (values.length === 1 ? values : [])),
    open: unset.filter(({ values }) => values.length > 1),
  };
}

/**
 * @param {string[]} facts or keys of variables, in any letter case
 * @param {string} variable
 */
export function mentions(facts, variable) {
  return facts.some((fact) => variableIn(fact).toLowerCase() === variable.toLowerCase());
}

/**
 * Each way to settle the varied variables, the others having their first value.
 * @param {Possible[]} open
 * @param {Possible[]} varied some of them
 * @param {number} most
 * @returns {string[][] | null} null if there are more ways than that
 */
export function settlements(open, varied, most) {
  if (varied.reduce((count, { values }) => count * values.length, 1) > most) return null;
  return open.reduce((ways, each) => {
    const values = varied.includes(each) ? each.values : each.values.slice(0, 1);
    return ways.flatMap((way) => values.map((fact) => [...way, fact]));
  }, /** @type {string[][]} */ ([[]]));
}

/**
 * The ways that must all fail before a goal counts as out of reach. An action of any object may
 * set what the goal needs, so all variables are varied if that gives few enough ways.
 * @type {typeof settlements}
 */
export function settlementsForProof(open, relevant, most) {
  return settlements(open, open, most) ?? settlements(open, relevant, most);
}
