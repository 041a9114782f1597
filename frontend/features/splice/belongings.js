/** @import { ModdleElement, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

/** The properties of an activity that one of another kind can take over. */
const INHERITED = [
  "name",
  "documentation",
  "extensionElements",
  "ioSpecification",
  "properties",
  "dataInputAssociations",
  "dataOutputAssociations",
  "resources",
  "loopCharacteristics",
  "isForCompensation",
  "categoryValueRef",
  "sam:partOf",
];

/**
 * What the step has that applies to all of it, in words. On any one task of a plan these would
 * mean something else, so a step that has any becomes a sub-process around the plan.
 *
 * @param {Shape} step
 */
export function belongingsOf(step) {
  const { businessObject: own } = step;
  const foreign = Object.keys(own.$attrs).filter((name) => !name.startsWith("xmlns"));
  const belongings = {
    "boundary events": step.attachers.length,
    messages: [...step.incoming, ...step.outgoing].some((flow) => is(flow, "bpmn:MessageFlow")),
    data:
      own.get("dataInputAssociations").length ||
      own.get("dataOutputAssociations").length ||
      own.get("ioSpecification")?.get("dataInputs").length ||
      own.get("ioSpecification")?.get("dataOutputs").length ||
      own.get("properties").length,
    repetition: own.loopCharacteristics,
    compensation: own.isForCompensation,
    performers: own.get("resources").length,
    description: own.get("documentation").some((/** @type {{ text?: string }} */ { text }) => text),
    "settings from other tools": own.extensionElements?.get("values").length || foreign.length,
  };
  return Object.entries(belongings).flatMap(([words, present]) => (present ? [words] : []));
}

/**
 * Data associations that are drawn are left out here, since they move over when reconnected.
 * @param {Shape} step
 * @param {ModdleElement} heir
 */
export function passOnBelongings(step, heir) {
  const drawn = [...step.incoming, ...step.outgoing].map((each) => each.businessObject);
  for (const name of INHERITED) {
    const value = step.businessObject.get(name);
    if (Array.isArray(value))
      heir.set(
        name,
        value.filter((each) => !drawn.includes(each)),
      );
    else if (value) heir.set(name, value);
  }
  Object.assign(heir.$attrs, step.businessObject.$attrs);
}
