/** @import { ModdleElement } from "../types.js" */

export const UNNAMED_STEP = "Unnamed step";
/** How the description of a red task begins. Its failures follow, one on each line. */
export const FAILURE_NOTE = "The goal cannot be reached if:";
/** The description that the server gives a red task or a red phase. */
export const GENERATED_NOTE = /^The goal cannot be reached if[^\n]*:(\n- .*)+\n*/;

/** @type {Record<string, string>} The others read well as they are. */
const PLAIN = {
  Task: "Step",
  UserTask: "Step for a person",
  ManualTask: "Manual step",
  ServiceTask: "Automatic step",
  ScriptTask: "Script step",
  SendTask: "Step that sends",
  ReceiveTask: "Step that receives",
  BusinessRuleTask: "Business rule step",
  CallActivity: "Call of another process",
  SubProcess: "Sub-process",
  AdHocSubProcess: "Ad-hoc sub-process",
  ExclusiveGateway: "Either-or gateway",
  InclusiveGateway: "Any-of gateway",
  EventBasedGateway: "Event-based gateway",
  IntermediateCatchEvent: "Event to wait for",
  IntermediateThrowEvent: "Event on the way",
  SequenceFlow: "Flow",
  Participant: "Pool",
  Collaboration: "Process",
  TextAnnotation: "Note",
  DataObjectReference: "Data",
  DataStoreReference: "Data store",
};

/**
 * What a plan promises, to follow "This plan".
 * @param {boolean} strong
 * @param {unknown} loops
 */
export function promiseOf(strong, loops) {
  if (!strong) return "reaches the goal unless a red step fails";
  return loops
    ? "reaches the goal once each repeated step turns out well"
    : "always reaches the goal";
}

/**
 * What an element is, in plain words.
 * @param {ModdleElement} element
 */
export function kindOf(element) {
  const type = element.$type.split(":")[1];
  return (
    PLAIN[type] ?? type.replace(/\B[A-Z]/g, (/** @type {string} */ c) => ` ${c.toLowerCase()}`)
  );
}

/**
 * Its name or text on one line, which may be empty.
 * @param {ModdleElement} element
 * @returns {string}
 */
export function nameOf(element) {
  const name = element.name ?? element.text ?? element.categoryValueRef?.value ?? "";
  return name.replace(/\s+/g, " ").trim();
}

/**
 * How a sentence refers to it: by its name in quotes, or else by its kind.
 * @param {ModdleElement} element
 */
export function titleOf(element) {
  return nameOf(element) ? `“${nameOf(element)}”` : `an unnamed ${kindOf(element).toLowerCase()}`;
}

/**
 * @param {ModdleElement} element
 * @returns {string}
 */
export function descriptionOf(element) {
  return element.documentation?.[0]?.text ?? "";
}
