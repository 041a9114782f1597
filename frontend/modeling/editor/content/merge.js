/** @import { Content } from "../types.js" */
import { LISTS, mend, update } from "./edits.js";
import { Lookup } from "./Lookup.js";

/**
 * Whether two JSON values are equal.
 * @param {any} one
 * @param {any} other
 * @returns {boolean}
 */
export function same(one, other) {
  if (one === other) return true;
  if (!one || !other || typeof one !== "object" || typeof other !== "object") return false;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((k) => same(one[k], other[k]));
}

/**
 * Joins two people's edits of the same content. Where they conflict, the winner's stand.
 *
 * @param {Content} base
 * @param {Content} winner
 * @param {Content} loser
 * @returns {{ content: Content, conflicts: string[] }} with the labels of the items in conflict
 */
export function merge(base, winner, loser) {
  /** @type {string[]} */
  const conflicts = [];
  const merged = restoreUsed(mergeLists(base, winner, loser, conflicts), winner, conflicts);
  const { content, mended } = mend(merged);
  return { content, conflicts: [...new Set([...conflicts, ...mended])] };
}

/**
 * Brings back the statuses that the winner's actions use and the loser removed.
 * @param {Content} content
 * @param {Content} winner
 * @param {string[]} conflicts
 */
function restoreUsed(content, winner, conflicts) {
  const own = new Lookup(winner);
  for (const id of new Set(new Lookup(content).missing.filter((each) => own.items.has(each)))) {
    const { entry, variable, object } = own.status(id);
    const owner = content.find((each) => each.id === object.id);
    const holder = owner?.variables.find((each) => each.id === variable.id);
    if (holder?.statuses.includes(entry)) continue;
    conflicts.push(entry.label);
    if (holder) content = update(content, holder.id, { statuses: [...holder.statuses, entry] });
    else if (owner)
      content = update(content, owner.id, { variables: [...owner.variables, variable] });
    else content = [...content, object];
  }
  return content;
}

/**
 * @param {any[]} base
 * @param {any[]} winner
 * @param {any[]} loser
 * @param {string[]} conflicts
 */
function mergeLists(base, winner, loser, conflicts) {
  const [was, won, lost] = [base, winner, loser].map((l) => new Map(l.map((e) => [e.id, e])));
  const order = isReordered(base, winner) ? idsOf(winner, loser) : idsOf(loser, winner);
  if (isReordered(base, winner) && isReordered(base, loser) && isReordered(winner, loser)) {
    conflicts.push(`the order around ${winner[0].label}`);
  }
  return order.flatMap((id) => {
    const [old, first, second] = [was.get(id), won.get(id), lost.get(id)];
    if (same(first, old) || same(first, second)) return second ?? [];
    if (same(second, old)) return first ?? [];
    if (old && first && second) return mergeEntry(old, first, second, conflicts);
    conflicts.push((first ?? second).label);
    return first ?? [];
  });
}

/**
 * @param {any} base
 * @param {any} winner
 * @param {any} loser
 * @param {string[]} conflicts
 */
function mergeEntry(base, winner, loser, conflicts) {
  const merged = { ...winner };
  for (const key of Object.keys(base)) {
    if (LISTS.includes(key))
      merged[key] = mergeLists(base[key], winner[key], loser[key], conflicts);
    else if (same(winner[key], base[key])) merged[key] = loser[key];
    else if (!same(loser[key], base[key]) && !same(loser[key], winner[key])) {
      conflicts.push(base.label);
    }
  }
  return merged;
}

/**
 * The ids of both lists, in the first one's order. The others follow what they followed.
 * @param {{ id: string }[]} leading
 * @param {{ id: string }[]} other
 */
function idsOf(leading, other) {
  const ids = leading.map((each) => each.id);
  let place = 0;
  for (const { id } of other) {
    const found = ids.indexOf(id);
    if (found < 0) ids.splice(place, 0, id);
    place = (found < 0 ? place : found) + 1;
  }
  return ids;
}

/**
 * @param {{ id: string }[]} before
 * @param {{ id: string }[]} after
 */
function isReordered(before, after) {
  const [old, now] = [before, after].map((list) => new Set(list.map((each) => each.id)));
  return !same(
    [...old].filter((id) => now.has(id)),
    [...now].filter((id) => old.has(id)),
  );
}
