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
