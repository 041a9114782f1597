/** @import { Entry, Item } from "../types.js" */

const NEW = "+";

/** An id that no item of any file has, and that two people do not both think of. */
export const newId = () => NEW + crypto.getRandomValues(new BigUint64Array(1))[0];

/** Text on one line, as a model can hold it. @param {string} text */
export const tidy = (text) => text.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " ").trim();

/**
 * The technical name for these words that none of the siblings has, in any letter case.
 * @param {string} words
 * @param {Item["kind"]} kind
 * @param {Entry[]} siblings
 * @param {string} [id] of the sibling that is to get it
 */
export function freeName(words, kind, siblings, id) {
  const parts = words.match(/[\p{L}\p{M}\p{N}_-]+/gu) ?? [kind];
  const [wanted, gap] = kind === "action" ? [words, " "] : [parts.join("_"), "_"];
  const taken = new Set(siblings.filter((s) => s.id !== id).map((s) => s.name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = wanted + gap + number;
  return name;
}

/**
 * @param {string} label
 * @param {Item["kind"]} kind
 * @param {Entry[]} siblings
 * @returns {Entry}
 */
export function newEntry(label, kind, siblings) {
  return { id: newId(), name: freeName(label, kind, siblings), label };
}

/**
 * Whether the technical name changes along with the label. One that another system gave stays,
 * so that its next export still fits: a name in an imported file, a code, or a labelled name.
 *
 * @param {Entry} entry
 * @param {boolean} imported
 */
export function nameFollowsLabel({ id, name, label }, imported) {
  /** @param {string} text */
  const letters = (text) => text.toLowerCase().replace(/[^\p{L}\p{M}]/gu, "");
  const given = !id.startsWith(NEW) && (imported || /\d[^.:/]*$/.test(id));
  return !given && letters(name) === letters(label);
}
