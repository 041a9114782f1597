/** @import { Element, Parent } from "../../types.js" */
/** @import OrderingProvider from "diagram-js/lib/features/ordering/OrderingProvider.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

allowLooseFlows.$inject = ["bpmnOrderingProvider"];

/**
 * bpmn-js refuses a sequence flow that it cannot put into a pool or a process.
 * @param {OrderingProvider} provider
 */
export function allowLooseFlows(provider) {
  const usual = provider.getOrdering.bind(provider);
  provider.getOrdering = (element, parent) =>
    is(/** @type {Element} */ (element), "bpmn:SequenceFlow") &&
    is(/** @type {Parent} */ (parent), "bpmn:Collaboration")
      ? { parent, index: -1 }
      : usual(element, parent);
}
