import { copyFragments } from "./copying.js";
import { FragmentRecords } from "./FragmentRecords.js";
import { warnOfLosses } from "./lossWarnings.js";

/** Keeps what fragments remember true while users copy, move and delete their parts. */
export default {
  __init__: ["fragmentRecords", copyFragments, warnOfLosses],
  fragmentRecords: ["type", FragmentRecords],
};
