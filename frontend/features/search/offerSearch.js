/** @import { Canvas, Element, ElementRegistry, EventBus } from "../../types.js" */
/** @import SearchPad from "diagram-js/lib/features/search-pad/SearchPad.js" */
import { showReadably } from "../../bpmn/fit.js";
import { descriptionOf, kindOf, nameOf } from "../../bpmn/wording.js";
import { matches } from "../../ui/words.js";

offerSearch.$inject = ["searchPad", "elementRegistry", "eventBus", "canvas"];

/**
 * @param {SearchPad} searchPad
 * @param {ElementRegistry} registry
 * @param {EventBus} eventBus
 * @param {Canvas} canvas
 */
export function offerSearch(searchPad, registry, eventBus, canvas) {
  /** @param {string} query */
  function find(query) {
    const all = /** @type {Element[]} */ (
      registry.filter((each) => each.parent && !each.labelTarget)
    );
    const named = all.filter((each) => matches(nameOf(each.businessObject), query));
    const described = all.filter(({ businessObject: own }) =>
      matches(`${nameOf(own)} ${kindOf(own)} ${descriptionOf(own)}`, query),
    );
    return [...new Set([...named, ...described])].map((element) => ({
      element,
      primaryTokens: [{ value: nameOf(element.businessObject) || "No name", match: false }],
      secondaryTokens: [{ value: kindOf(element.businessObject), match: false }],
    }));
  }
  searchPad.registerProvider({ find });
  // The search hands over its element as the event itself, with the event's type.
  eventBus.on(["searchPad.preselected", "searchPad.selected"], (/** @type {Element} */ { id }) =>
    showReadably(canvas, /** @type {Element} */ (registry.get(id))),
  );
  return { find };
}
