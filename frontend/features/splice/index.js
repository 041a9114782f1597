import fragments from "../fragments/index.js";
import looseSteps from "../loose-steps/index.js";
import process from "../process/index.js";
import { Collapsing } from "./Collapsing.js";
import { Drafting } from "./Drafting.js";
import { Keeping } from "./edits/Keeping.js";
import { foldChoices } from "./FoldChoices.jsx";
import { Folding } from "./Folding.js";
import { Insertion } from "./Insertion.js";
import { Lanes } from "./lanes/Lanes.js";
import { Refitting } from "./Refitting.js";
import { Space } from "./Space.js";
import { Splice } from "./Splice.js";
import { TaskNames } from "./TaskNames.js";
import { toggleWithRoom } from "./toggling.js";

export default {
  __depends__: [fragments, looseSteps, process],
  __init__: ["splice", toggleWithRoom],
  collapsing: ["type", Collapsing],
  drafting: ["type", Drafting],
  foldChoices: ["factory", foldChoices],
  folding: ["type", Folding],
  insertion: ["type", Insertion],
  keeping: ["type", Keeping],
  lanes: ["type", Lanes],
  refitting: ["type", Refitting],
  space: ["type", Space],
  splice: ["type", Splice],
  taskNames: ["type", TaskNames],
  // `toggleWithRoom` does its work. It would also cut the sub-process's own data from their inputs.
  toggleCollapseConnectionBehaviour: ["value", {}],
};
