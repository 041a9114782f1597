/** @import { Element, ElementRegistry } from "../../types.js" */
/** @import SearchPad from "diagram-js/lib/features/search-pad/SearchPad.js" */
import { descriptionOf, kindOf, nameOf } from "../../bpmn/wording.js";
import { matches } from "../../ui/words.js";

offerSearch.$inject = ["searchPad", "elementRegistry"];

/**
 * @param {SearchPad} searchPad
 * @param {ElementRegistry} registry
 */
export function offerSearch(searchPad, registry) {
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
  return { find };
}
