/** @import { BpmnFactory, ModdleElement, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { laneOf } from "../../bpmn/lanes.js";

const KINDS = ["", "User", "Manual", "Service", "Script", "Send", "Receive", "BusinessRule"]
  .map((kind) => `bpmn:${kind}Task`)
  .concat("bpmn:CallActivity");
const REFERENCES = ["messageRef", "operationRef"];
const SETTINGS = [
  "implementation",
  "instantiate",
  "script",
  "scriptFormat",
  "calledElement",
  "startQuantity",
  "completionQuantity",
  "partOf",
];

/**
 * What only a step of its kind has, and its lane, as the JSON of `sam:step`.
 * @param {Shape} shape
 */
export function describeStep(shape) {
  const step = shape.businessObject;
  const entries = [...SETTINGS, ...REFERENCES]
    .filter((name) => Object.hasOwn(step, name))
    .map((name) => [name, step[name]?.id ?? step[name]]);
  const lane = laneOf(shape)?.id;
  return JSON.stringify({ id: step.id, type: step.$type, lane, ...Object.fromEntries(entries) });
}

/**
 * The step that a fragment stands for, and the ids that it and its lane had.
 * @param {ModdleElement} holder of the fragment
 * @param {ModdleElement} definitions
 * @param {BpmnFactory} bpmnFactory
 * @returns {{ step: ModdleElement, id: unknown, lane: unknown }}
 */
export function restoreStep(holder, definitions, bpmnFactory) {
  const described = parsed(holder.get("sam:step"));
  const step = bpmnFactory.create(KINDS.includes(described.type) ? described.type : KINDS[0]);
  const referable = definitions.rootElements.flatMap((/** @type {ModdleElement} */ each) =>
    is(each, "bpmn:Interface") ? each.get("operations") : each,
  );
  for (const name of [...SETTINGS, ...REFERENCES]) {
    if (!(name in described) || !step.$descriptor.propertiesByName[name]) continue;
    const referred = referable.find(
      (/** @type {ModdleElement} */ { id }) => id === described[name],
    );
    step.set(name, REFERENCES.includes(name) ? referred : described[name]);
  }
  return { step, id: described.id, lane: described.lane };
}

/** @param {string} json from a file that anyone may have edited */
function parsed(json) {
  try {
    return { ...JSON.parse(json) };
  } catch {
    return {};
  }
}
