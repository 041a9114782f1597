import { copyFragments } from "./copying.js";
import { FragmentRecords } from "./FragmentRecords.js";

/** Keeps what fragments remember true while users copy, move and delete their parts. */
export default {
  __init__: ["fragmentRecords", copyFragments],
  fragmentRecords: ["type", FragmentRecords],
};
