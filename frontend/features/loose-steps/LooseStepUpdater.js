/** @import { ModdleElement, Shape } from "../../types.js" */
import BpmnUpdater from "bpmn-js/lib/features/modeling/BpmnUpdater.js";
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

/** Keeps what is drawn outside every pool in its own process. */
export class LooseStepUpdater extends BpmnUpdater {
  /** @type {WeakMap<ModdleElement, ModdleElement>} outlasts deletion, for the sake of undo */
  #homes = new WeakMap();

  /**
   * Says that a new element belongs to the same process as a node.
   * @param {ModdleElement} element
   * @param {Shape} node
   */
  house(element, node) {
    this.#homes.set(element, node.businessObject.$parent);
  }

  /** @type {BpmnUpdater["updateParent"]} */
  updateParent(element, oldParent) {
    const { businessObject: own, source } = element;
    if (source && !this.#homes.has(own) && !own.$parent) this.house(own, source);
    super.updateParent(element, oldParent);
  }

  /** @type {BpmnUpdater["updateSemanticParent"]} */
  updateSemanticParent(element, newParent, visualParent) {
    const container = is(element, "bpmn:Lane") ? element.$parent?.$parent : element.$parent;
    if (container) this.#homes.set(element, container);
    const loose =
      is(newParent, "bpmn:Collaboration") && isAny(element, ["bpmn:FlowElement", "bpmn:Lane"]);
    const home = loose && this.#homes.get(element);
    if (!home) super.updateSemanticParent(element, newParent, visualParent);
    else if (home !== container) super.updateSemanticParent(element, home, visualParent);
  }
}
