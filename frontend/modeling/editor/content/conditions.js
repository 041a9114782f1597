/** @import { Clause, Condition, Group } from "../types.js" */

/** @type {Group} */
export const ALWAYS = { join: "all", parts: [], negated: false };

/**
 * @param {string} status
 * @returns {Clause}
 */
export const clauseOn = (status) => ({ statuses: [status], negated: false });

/**
 * @param {Condition} condition
 * @returns {string[]}
 */
export function statusesIn(condition) {
  return "parts" in condition ? condition.parts.flatMap(statusesIn) : condition.statuses;
}

/**
 * The group with other parts. One that loses its last part asks for nothing.
 * @param {Group} group
 * @param {(Condition | null)[]} parts null for one that goes
 * @returns {Group | null}
 */
export function withParts(group, parts) {
  const kept = parts.filter((part) => part !== null);
  return kept.length === 0 && parts.length > 0 ? null : { ...group, parts: kept };
}

/**
 * Puts other statuses in the place of some, and drops the clauses that are left with none.
 * @param {Group} group
 * @param {(statuses: string[]) => string[]} replace
 * @returns {Group | null}
 */
export function replacingStatuses(group, replace) {
  const parts = group.parts.map((part) => {
    if ("parts" in part) return replacingStatuses(part, replace);
    const statuses = replace(part.statuses);
    return statuses.length > 0 ? { ...part, statuses } : null;
  });
  return withParts(group, parts);
}

/**
 * Whether the condition can come out as `truth`, for all that is known of its clauses.
 * @param {Condition} condition
 * @param {(statuses: string[]) => boolean | undefined} holds undefined where it is not known
 * @returns {boolean}
 */
export function mayBe(condition, holds, truth = true) {
  const wanted = truth !== condition.negated;
  if (!("parts" in condition)) return holds(condition.statuses) !== !wanted;
  /** @param {Condition} part */
  const may = (part) => mayBe(part, holds, wanted);
  const oneSuffices = (condition.join === "any") === wanted;
  return oneSuffices ? condition.parts.some(may) : condition.parts.every(may);
}
