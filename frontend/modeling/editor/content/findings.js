/** @import { Entry, Finding, Item, ItemOf, Judged } from "../types.js" */
/** @import { Lookup } from "./Lookup.js" */
import { listed } from "../../../ui/words.js";
import { mayBe, statusesIn } from "./conditions.js";
import { itemWords } from "./wording.js";

export const NEVER_REACHED = "Never reached";
export const NEVER_APPLIES = "Never applies";
const MOST_NAMED = 3;

/**
 * What the server proved, each with its likely cause, and the items that share a label.
 * @param {Judged["objects"]} judged
 * @param {Lookup} lookup
 * @returns {Finding[]}
 */
export function findingsOf(judged, lookup) {
  const unreached = new Set(judged.flatMap((each) => each.unreached));
  const proved = judged.flatMap(({ object, unreached, dead_actions, complete }) =>
    [...dead_actions, ...unreached, ...(complete ? [] : [object])].flatMap(
      (id) => lookup.items.get(id) ?? [],
    ),
  );
  return [
    ...proved.map((item) => {
      if (item.kind === "action") {
        return { item, problem: NEVER_APPLIES, reason: whyDead(item, unreached, lookup) };
      }
      if (item.kind === "status") {
        return { item, problem: NEVER_REACHED, reason: whyUnreached(item, lookup) };
      }
      const reason = "The search ran out of time, so there may be more.";
      return { item, problem: "Not fully judged", reason };
    }),
    ...twins(lookup),
  ];
}

/**
 * @param {ItemOf<"action">} action
 * @param {Set<string>} unreached
 * @param {Lookup} lookup
 */
function whyDead({ entry, object }, unreached, lookup) {
  const lacking = [...new Set(statusesIn(entry.pre))].filter((id) => unreached.has(id));
  const blocked = !mayBe(entry.pre, (ids) =>
    ids.every((id) => unreached.has(id)) ? false : undefined,
  );
  if (!blocked || lacking.length === 0) return "Its conditions never hold at the same time.";
  const needs = quoted(lacking.map((id) => itemWords(lookup.status(id), object)));
  return `It waits for ${needs}, which ${lacking.length > 1 ? "are" : "is"} never reached.`;
}

/**
 * @param {ItemOf<"status">} status
 * @param {Lookup} lookup
 */
function whyUnreached({ entry, object }, lookup) {
  const setters = lookup.setters([entry.id]).map((each) => itemWords(each, object));
  if (setters.length === 0) return "No action sets it.";
  const verbs =
    setters.length > 1 ? "set it, and they never apply" : "sets it, and that never applies";
  return `Only ${quoted(setters)} ${verbs}.`;
}

/** @param {string[]} texts */
function quoted(texts) {
  const more = texts.length > MOST_NAMED ? [`${texts.length - MOST_NAMED} more`] : [];
  return listed([...texts.slice(0, MOST_NAMED).map((each) => `“${each}”`), ...more]);
}

/**
 * One finding for each label that several items of one list have, at the last of them.
 * @param {Lookup} lookup
 * @returns {Finding[]}
 */
function twins(lookup) {
  /** @type {Map<Entry[], Map<string, Item[]>>} */
  const lists = new Map();
  for (const item of lookup.items.values()) {
    const byLabel = lists.get(item.siblings) ?? new Map();
    const label = item.entry.label.toLowerCase();
    lists.set(item.siblings, byLabel.set(label, [...(byLabel.get(label) ?? []), item]));
  }
  const plural = {
    object: "business objects",
    variable: "status variables",
    status: "statuses",
    action: "actions",
  };
  return [...lists.values()]
    .flatMap((byLabel) => [...byLabel.values()].filter((items) => items.length > 1))
    .map((items) => ({
      item: items[items.length - 1],
      problem: "Same name",
      reason: `${items.length} ${plural[items[0].kind]} are called this, so menus cannot tell them apart.`,
    }));
}
