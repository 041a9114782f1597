// Conditions and outcomes in plain words, and as formulas. `inside` is the object that needs no naming.
/** @import { BusinessObject, Condition, Item, ItemOf } from "../types.js" */
/** @import { Lookup } from "./Lookup.js" */

/**
 * "Approval", or "Approval of Quote".
 * @param {ItemOf<"status">} status
 * @param {BusinessObject} [inside]
 */
export function subjectOf({ object, variable }, inside) {
  return object.id === inside?.id ? variable.label : `${variable.label} of ${object.label}`;
}

/**
 * @param {Item} item
 * @param {BusinessObject} [inside]
 */
export function itemWords(item, inside) {
  if (item.kind === "status") return `${subjectOf(item, inside)} is ${item.entry.label}`;
  const plain = item.kind === "object" || item.object.id === inside?.id;
  return plain ? item.entry.label : `${item.entry.label} (${item.object.label})`;
}

/**
 * @param {Condition} condition
 * @param {Lookup} lookup
 * @param {BusinessObject} inside
 * @returns {string}
 */
export function conditionWords(condition, lookup, inside, negated = false, within = "") {
  const negative = negated !== condition.negated;
  if (!("parts" in condition)) {
    const statuses = condition.statuses.map((id) => lookup.status(id));
    const labels = statuses.map((each) => each.entry.label);
    const subject = subjectOf(statuses[0], inside);
    if (labels.length === 1) return `${subject} is ${negative ? "not " : ""}${labels[0]}`;
    return `${subject} is ${negative ? "none" : "any"} of ${labels.join(", ")}`;
  }
  const { join, parts } = condition;
  const word = (join === "all") !== negative ? "and" : "or";
  if (parts.length === 0) return word === "and" ? "Always" : "Never";
  if (parts.length === 1) return conditionWords(parts[0], lookup, inside, negative, within);
  const text = parts
    .map((p) => conditionWords(p, lookup, inside, negative, word))
    .join(` ${word} `);
  return within && within !== word ? `(${text})` : text;
}

/**
 * @param {string[]} outcome
 * @param {Lookup} lookup
 * @param {BusinessObject} inside
 */
export function outcomeWords(outcome, lookup, inside) {
  const facts = outcome.map((id) => itemWords(lookup.status(id), inside));
  return facts.join(" and ") || "Nothing changes";
}

/**
 * `OBJECT.variable:value`.
 * @param {ItemOf<"status">} status
 * @param {BusinessObject} [inside]
 */
export function factOf({ object, variable, entry }, inside) {
  return `${object.id === inside?.id ? "" : `${object.name}.`}${variable.name}:${entry.name}`;
}

/**
 * @param {Condition} condition
 * @param {Lookup} lookup
 * @param {BusinessObject} inside
 * @returns {string}
 */
export function preconditionFormula(condition, lookup, inside, nested = false) {
  const all = "parts" in condition && condition.join === "all";
  const several = ("parts" in condition ? condition.parts : condition.statuses).length > 1;
  const enclosed = nested || condition.negated;
  const operands =
    "parts" in condition
      ? condition.parts.map((p) => preconditionFormula(p, lookup, inside, several || enclosed))
      : condition.statuses.map((id) => factOf(lookup.status(id), inside));
  const empty = all ? (enclosed ? "TRUE" : "") : "FALSE";
  const text = operands.join(all ? " AND " : " OR ") || empty;
  return (condition.negated ? "NOT " : "") + (several && enclosed ? `(${text})` : text);
}

/**
 * @param {string[][]} outcomes
 * @param {Lookup} lookup
 * @param {BusinessObject} inside
 */
export function effectFormula(outcomes, lookup, inside) {
  const facts = outcomes.map((each) => each.map((id) => factOf(lookup.status(id), inside)));
  return facts.map((each) => each.join(" AND ") || "NOTHING").join(" OR ");
}
