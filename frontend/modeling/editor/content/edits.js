// Each edit gives new content, and shares with the old what it does not change.
/** @import { Action, BusinessObject, Content, Entry, Item, Variable } from "../types.js" */
import { ALWAYS, replacingStatuses } from "./conditions.js";
import { Lookup, statusesOf } from "./Lookup.js";
import { freeName, newEntry } from "./naming.js";

export const LISTS = ["variables", "statuses", "actions"];

/**
 * Changes the list that holds the entry of that id.
 * @param {any[]} entries
 * @param {string} id
 * @param {(list: any[], index: number) => Entry[]} change
 * @returns {any[]}
 */
export function changeList(entries, id, change) {
  const index = entries.findIndex((each) => each.id === id);
  if (index >= 0) return change(entries, index);
  for (const [place, entry] of entries.entries()) {
    for (const key of LISTS) {
      const list = entry[key] && changeList(entry[key], id, change);
      if (list !== entry[key]) return entries.with(place, { ...entry, [key]: list });
    }
  }
  return entries;
}

/**
 * @param {Content} content
 * @param {string} id
 * @param {Partial<BusinessObject & Variable & Action>} fields
 * @returns {Content}
 */
export function update(content, id, fields) {
  return changeList(content, id, (list, index) => list.with(index, { ...list[index], ...fields }));
}

/**
 * @template T
 * @param {T[]} list
 * @param {number} index
 * @param {number} steps
 */
export function shifted(list, index, steps) {
  const place = Math.max(0, index + steps);
  return list.toSpliced(index, 1).toSpliced(place, 0, list[index]);
}

/**
 * @param {Content} content
 * @param {string} id
 * @param {number} steps
 * @returns {Content}
 */
export function move(content, id, steps) {
  return changeList(content, id, (list, index) => shifted(list, index, steps));
}

/**
 * Removes the item, and its statuses from every action.
 * @param {Content} content
 * @param {Item} item
 * @param {string} [heir] a status that takes the place of a removed one
 */
export function remove(content, item, heir) {
  const { id } = item.entry;
  let rest = changeList(content, id, (list, index) => list.toSpliced(index, 1));
  if (item.kind === "status" && item.variable.initial === id) {
    const initial = heir || item.siblings.find((each) => each.id !== id)?.id;
    rest = update(rest, item.variable.id, { initial });
  }
  return withoutStatuses(rest, statusesOf(item), heir);
}

/**
 * An outcome that set nothing else goes too, unless it is the only one.
 * @param {Content} content
 * @param {string[]} gone
 * @param {string} [heir]
 */
function withoutStatuses(content, gone, heir) {
  const lookup = new Lookup(content);
  /** @param {string[]} statuses */
  const replace = (statuses) => [
    ...new Set(statuses.flatMap((id) => (gone.includes(id) ? heir || [] : id))),
  ];
  for (const { entry } of new Set([...lookup.readers(gone), ...lookup.setters(gone)])) {
    const kept = entry.outcomes.filter((each) => each.length === 0 || replace(each).length > 0);
    content = update(content, entry.id, {
      pre: replacingStatuses(entry.pre, replace) ?? ALWAYS,
      outcomes: kept.length > 0 ? kept.map(replace) : [[]],
    });
  }
  return content;
}

/**
 * Makes a model again of two people's merged edits, which may each be sound and yet not fit.
 * @param {Content} content
 * @returns {{ content: Content, mended: string[] }} with the labels of what had to be changed
 */
export function mend(content) {
  const mended = [];
  for (const { entry } of new Lookup(content).all("variable")) {
    if (entry.statuses.some((each) => each.id === entry.initial)) continue;
    mended.push(entry.label);
    content = entry.statuses[0]
      ? update(content, entry.id, { initial: entry.statuses[0].id })
      : changeList(content, entry.id, (list, index) => list.toSpliced(index, 1));
  }
  const lookup = new Lookup(content);
  /** @type {Map<Entry[], Set<string>>} */
  const names = new Map();
  for (const { kind, entry, siblings } of lookup.items.values()) {
    const taken = names.get(siblings) ?? new Set();
    if (taken.has(entry.name)) {
      mended.push(entry.label);
      content = update(content, entry.id, { name: freeName(entry.name, kind, siblings) });
    }
    names.set(siblings, taken.add(entry.name));
  }
  const { missing } = lookup;
  const users = [...lookup.readers(missing), ...lookup.setters(missing)];
  mended.push(...users.map((each) => each.entry.label));
  return { content: withoutStatuses(content, missing), mended };
}

/**
 * A variable that starts at the first of its statuses.
 * @param {string} label
 * @param {string[]} statusLabels
 * @param {Entry[]} siblings
 * @returns {Variable}
 */
export function newVariable(label, statusLabels, siblings) {
  /** @type {Entry[]} */
  const statuses = [];
  for (const each of statusLabels) statuses.push(newEntry(each, "status", statuses));
  return { ...newEntry(label, "variable", siblings), initial: statuses[0].id, statuses };
}

/**
 * @param {string} label
 * @param {Entry[]} siblings
 * @returns {Action}
 */
export function newAction(label, siblings) {
  const marks = { role: "", repeatable: false, exceptional: false, note: "" };
  return { ...newEntry(label, "action", siblings), pre: ALWAYS, outcomes: [[]], ...marks };
}
