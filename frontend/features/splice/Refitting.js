/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { BpmnFactory, Element, ModdleElement, Shape } from "../../types.js" */
/** @import { Folding } from "./Folding.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

/** Replaces a fragment by something that takes over some of its elements. */
export class Refitting {
  static $inject = ["folding", "bpmnFactory"];

  /**
   * @param {Folding} folding
   * @param {BpmnFactory} factory
   */
  constructor(folding, factory) {
    this.folding = folding;
    this.modeling = folding.modeling;
    this.factory = factory;
  }

  /**
   * @template T
   * @param {Fragment} fragment
   * @param {{ spared: Set<Element>, lifted: Element[] }} kept
   * @param {(step: Shape) => T} insert replaces the folded step, and puts down all that is lifted
   */
  refit(fragment, { spared, lifted }, insert) {
    const ends = lifted.filter((each) => is(each, "bpmn:EndEvent"));
    const wereNested = ends.map(isNested);
    try {
      const result = insert(this.folding.fold(fragment, spared, lifted));
      ends.forEach((end, at) => isNested(end) !== wereNested[at] && this.#keepStopping(end));
      return result;
    } finally {
      for (const element of lifted)
        for (const each of [element, ...element.labels]) each.hidden = false;
    }
  }

  /**
   * An end event that stops the process has to pass an error out of a sub-process to do so.
   * @param {Element} end that has moved into a sub-process or out of one
   */
  #keepStopping(end) {
    /** @type {ModdleElement[]} */
    const [definition, ...more] = end.businessObject.get("eventDefinitions");
    const stops = isNested(end)
      ? !definition || is(definition, "bpmn:TerminateEventDefinition")
      : is(definition, "bpmn:ErrorEventDefinition") && !definition.errorRef;
    if (!stops || more.length > 0) return;
    const type = `bpmn:${isNested(end) ? "Error" : "Terminate"}EventDefinition`;
    const replacement = Object.assign(this.factory.create(type), { $parent: end.businessObject });
    this.modeling.updateProperties(end, { eventDefinitions: [replacement] });
  }
}

/** @param {Element} node */
function isNested(node) {
  return is(node.businessObject.$parent, "bpmn:SubProcess");
}
