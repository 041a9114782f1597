/** @import { Element } from "../../types.js" */
import { getLabel } from "bpmn-js/lib/util/LabelUtil.js";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

ignoreUnchangedLabels.$inject = ["labelEditingProvider"];

/**
 * Keeps a label that was only opened from counting as an edit. At most zoom levels its box has a
 * fractional size, which bpmn-js takes for a resizing. Only a note's box can really be resized.
 * @param {any} provider
 */
export function ignoreUnchangedLabels(provider) {
  const update = provider.update.bind(provider);
  /** @type {(element: Element, text: string, ...rest: unknown[]) => void} */
  provider.update = (element, text, ...rest) => {
    const isSame = text === (getLabel(element) ?? "") && !is(element, "bpmn:TextAnnotation");
    if (!isSame) update(element, text, ...rest);
  };
}
