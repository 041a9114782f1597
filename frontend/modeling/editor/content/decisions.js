// A decision is one action with several outcomes, among which a plan does not get to choose.
/** @import { Action, BusinessObject, Condition, Group } from "../types.js" */
/** @import { Lookup } from "./Lookup.js" */
import { newAction } from "./edits.js";
import { same } from "./merge.js";

/** "A, B or C". @param {string[]} phrases */
export function alternatives(phrases) {
  return phrases.length < 2
    ? phrases.join("")
    : `${phrases.slice(0, -1).join(", ")} or ${phrases.at(-1)}`;
}

/**
 * @template T
 * @param {T[]} values
 */
export function distinct(values) {
  return values.filter((value, index) => values.findIndex((each) => same(each, value)) === index);
}

/**
 * The object's actions with one decision in the place of the choices.
 * @param {BusinessObject} object
 * @param {Action[]} choices
 * @param {string} label
 * @param {Group["join"]} join whether it needs the conditions of all choices, or of any
 */
export function joined({ actions }, choices, label, join) {
  const others = actions.filter((each) => !choices.includes(each));
  const conditions = distinct(choices.map((each) => each.pre));
  /** @type {(group: Group) => Condition[]} */
  const opened = (group) =>
    !group.negated && (group.join === join || group.parts.length === 1) ? group.parts : [group];
  const parts = distinct(conditions.flatMap(opened));
  /** @type {(key: "role" | "note") => string[]} */
  const texts = (key) => distinct(choices.map((each) => each[key]).filter(Boolean));
  const decision = {
    ...newAction(label, others),
    pre: conditions.length === 1 ? conditions[0] : { join, parts, negated: false },
    outcomes: distinct(choices.flatMap((each) => each.outcomes)),
    role: alternatives(texts("role")),
    note: texts("note").join("; "),
    // An action with one outcome may be taken any number of times, and joining keeps that.
    repeatable: choices.every((each) => each.repeatable || each.outcomes.length === 1),
    exceptional: choices.every((each) => each.exceptional),
  };
  return { decision, actions: others.toSpliced(actions.indexOf(choices[0]), 0, decision) };
}

/**
 * The object's actions with one for each outcome in the place of the decision.
 * @param {BusinessObject} object
 * @param {Action} decision
 * @param {Lookup} lookup
 */
export function split({ actions }, decision, lookup) {
  const others = actions.filter((each) => each !== decision);
  const named = decision.label.split(/, | or /);
  /** @type {Action[]} */
  const choices = [];
  for (const [index, outcome] of decision.outcomes.entries()) {
    const result = outcome.map((id) => lookup.status(id).entry.label).join(", ") || "No change";
    const fits = named.length === decision.outcomes.length && named[index].trim();
    const { id, name, label } = newAction(fits || `${decision.label}: ${result}`, [
      ...others,
      ...choices,
    ]);
    choices.push({ ...decision, id, name, label, outcomes: [outcome], repeatable: false });
  }
  return { choices, actions: others.toSpliced(actions.indexOf(decision), 0, ...choices) };
}
