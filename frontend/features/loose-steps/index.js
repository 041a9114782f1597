import { keepLooseLanes } from "./lanes.js";
import { LooseStepUpdater } from "./LooseStepUpdater.js";
import { allowLooseFlows } from "./ordering.js";

/**
 * Other tools draw a process without a pool beside processes that have one. bpmn-js shows its
 * steps as children of the collaboration, but by itself fails halfway through editing one.
 */
export default {
  __init__: [allowLooseFlows, keepLooseLanes],
  bpmnUpdater: ["type", LooseStepUpdater],
};
