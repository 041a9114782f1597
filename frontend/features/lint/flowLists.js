/** @import { EventBus, ModdleElement } from "../../types.js" */

listFlowsAtNodes.$inject = ["eventBus"];

/**
 * A file need not list each flow at its two nodes, but bpmnlint and bpmn-js rely on those lists.
 * @param {EventBus} eventBus
 */
export function listFlowsAtNodes(eventBus) {
  /** @param {{ elementsById?: Record<string, ModdleElement> }} parsed */
  function complete({ elementsById = {} }) {
    for (const flow of Object.values(elementsById)) {
      if (flow.$type !== "bpmn:SequenceFlow") continue;
      for (const list of [flow.sourceRef?.get("outgoing"), flow.targetRef?.get("incoming")]) {
        if (list && !list.includes(flow)) list.push(flow);
      }
    }
  }
  eventBus.on("import.parse.complete", complete);
}
