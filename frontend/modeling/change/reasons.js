/** @import { ForeseenMove } from "./types.js" */

/** @type {Record<string, string>} */
const ENDINGS = {
  approved: "The move ends its approval. It will need a new review.",
  in_review: "The move ends its review. It will need a new one.",
  changes_requested: "The move ends its review, in which changes were requested.",
};

/**
 * What a move does to a process's review, or "" if it has none.
 * @param {string} status
 */
export const reviewEnding = (status) => ENDINGS[status] ?? "";

/** @param {ForeseenMove} move */
export function isUnaffected({ problems, losses, complete, status }) {
  return complete && problems.length + losses.length === 0 && !reviewEnding(status);
}
