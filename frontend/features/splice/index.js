import fragments from "../fragments/index.js";
import looseSteps from "../loose-steps/index.js";
import process from "../process/index.js";
import { Folding } from "./Folding.js";
import { Insertion } from "./Insertion.js";
import { Space } from "./Space.js";
import { Splice } from "./Splice.js";
import { TaskNames } from "./TaskNames.js";

export default {
  __depends__: [fragments, looseSteps, process],
  __init__: ["splice"],
  folding: ["type", Folding],
  insertion: ["type", Insertion],
  space: ["type", Space],
  splice: ["type", Splice],
  taskNames: ["type", TaskNames],
};
