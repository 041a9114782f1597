/** @import { BusinessObject, Variable } from "../../api/types.js" */
import { findByName } from "../../api/catalog.js";
import { objectIn } from "../../bpmn/request.js";

/**
 * Sorts the facts about an object into one chosen value per variable, and the rest.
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
    if (value && !chosen.has(value.variable))
      chosen.set(value.variable, { fact: value.fact, written });
    else if (isAbout(object.name, written)) others.push(written);
  }
  return { chosen, others };
}

/**
 * @param {string} object
 * @param {string} fact or the name of an object, in any letter case
 */
export function isAbout(object, fact) {
  return objectIn(fact).toLowerCase() === object.toLowerCase();
}
