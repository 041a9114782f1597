/** @import { ModdleElement } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { nameOf } from "../../bpmn/wording.js";

/**
 * The diagrams of a file, without the insides of collapsed sub-processes, which have their buttons.
 * @param {ModdleElement} definitions
 * @returns {ModdleElement[]}
 */
export function mainDiagrams(definitions) {
  /** @type {ModdleElement[]} */
  const diagrams = definitions?.diagrams?.filter(subjectOf) ?? [];
  const collapsed = new Set(
    diagrams
      .flatMap((diagram) => diagram.plane.planeElement ?? [])
      .filter((shape) => !shape.isExpanded && is(shape.bpmnElement, "bpmn:SubProcess"))
      .map((shape) => shape.bpmnElement),
  );
  return diagrams.filter((diagram) => !collapsed.has(subjectOf(diagram)));
}

/**
 * @param {ModdleElement} diagram
 * @returns {ModdleElement}
 */
export function subjectOf(diagram) {
  return diagram.plane?.bpmnElement;
}

/** @param {ModdleElement} diagram */
export function titleOf(diagram) {
  const subject = subjectOf(diagram);
  const pools = subject.participants?.map(nameOf).filter(Boolean).join(", ");
  return nameOf(diagram) || nameOf(subject) || pools || "";
}
