/** @import { Revision } from "./types.js" */

const TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** @param {Revision} revision */
export function timeOf({ created }) {
  return TIME.format(new Date(created));
}

/** @param {Revision} revision */
export function titleOf({ name, number }) {
  return name || `Revision ${number}`;
}

/**
 * How it came about, unless by editing.
 * @param {Revision} revision
 */
export function originOf({ restored_from: restoredFrom, move }) {
  return [
    restoredFrom && `restored from revision ${restoredFrom}`,
    move && `moved from version ${move.from_version} to ${move.to_version} of the model`,
  ];
}
