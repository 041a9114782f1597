/** @import { Connection, Element, Shape } from "../types.js" */
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { showsCalledProcess } from "./nesting.js";

/** @param {string[]} names */
const attributes = (...names) => names.map((name) => ({ name, isAttr: true, type: "String" }));

const REQUEST = ["start", "goal", "exclude", "fresh"];
/** What a fragment remembers besides its request: see docs/guide/fragments.md. */
const COMPOSED = ["verdict", "loops", "filled", "step"];
/** All that the holder of a fragment has, apart from its name. */
export const REMEMBERED = [...REQUEST, ...COMPOSED];

/** Teaches bpmn-js the attributes in our namespace. */
export const moddleExtensions = {
  sam: {
    name: "samweb",
    prefix: "sam",
    uri: "urn:samweb:bpmn:1",
    // Without this, the BPMN elements that we extend are written with a capital letter.
    xml: { tagAlias: "lowerCase" },
    types: [
      {
        name: "Requested",
        isAbstract: true,
        extends: ["bpmn:Activity", "bpmn:Process"],
        properties: attributes(...REQUEST),
      },
      {
        name: "Step",
        isAbstract: true,
        extends: ["bpmn:Activity"],
        properties: attributes("object", "action", "fails", "phase", ...COMPOSED),
      },
      {
        name: "Performed",
        isAbstract: true,
        extends: ["bpmn:Activity", "bpmn:Lane"],
        properties: attributes("role"),
      },
      {
        name: "Judged",
        isAbstract: true,
        extends: ["bpmn:FlowElement", "bpmn:Process"],
        properties: attributes("accepted"),
      },
      {
        name: "Part",
        isAbstract: true,
        extends: ["bpmn:FlowNode"],
        properties: attributes("partOf"),
      },
      {
        name: "Fragment",
        superClass: ["Element"],
        properties: [
          { name: "id", isAttr: true, isId: true, type: "String" },
          ...attributes("name", ...REQUEST, ...COMPOSED),
        ],
      },
      {
        name: "Branch",
        isAbstract: true,
        extends: ["bpmn:SequenceFlow"],
        properties: attributes("outcomes", "when"),
      },
    ],
  },
};

/**
 * The items of one of our attributes that has spaces between them.
 * @param {Element} element
 * @param {"start" | "goal" | "fails" | "outcomes" | "fresh"} name
 * @returns {string[]}
 */
export function listIn(element, name) {
  return itemsOf(element.businessObject.get(`sam:${name}`));
}

/**
 * @param {string | undefined} list with spaces between its items
 * @returns {string[]}
 */
export function itemsOf(list) {
  return list?.match(/\S+/g) ?? [];
}

/**
 * Whether this is a task that performs an action of the model.
 * @param {Element} element
 */
export function performsAction(element) {
  return is(element, "bpmn:Activity") && Boolean(element.businessObject.get("sam:action"));
}

/** @param {Element} element */
export function isRedTask(element) {
  return is(element, "bpmn:Task") && listIn(element, "fails").length > 0;
}

/**
 * Whether this is a step that a user drew, and that a plan can stand in for. A task after an
 * event-based gateway is none, since it has to wait for a message.
 *
 * @param {Element} element
 * @returns {element is Shape}
 */
export function isStep(element) {
  return (
    isAny(element, ["bpmn:Task", "bpmn:CallActivity"]) &&
    !performsAction(element) &&
    !showsCalledProcess(element) &&
    !element.incoming.some((flow) =>
      is(/** @type {Shape} */ (flow.source), "bpmn:EventBasedGateway"),
    )
  );
}

/**
 * Whether steps can be put on this flow. What follows an event-based gateway has to wait.
 * @param {Element} element
 * @returns {element is Connection}
 */
export function takesSteps(element) {
  return is(element, "bpmn:SequenceFlow") && !is(element.source, "bpmn:EventBasedGateway");
}
