/** @import { Element, ModdleElement } from "../../types.js" */
import { descriptionOf, nameOf } from "../../bpmn/wording.js";

const OF_PROCESS = "Description of the process";

/**
 * The descriptions to show for an element. A process that gets a pool is no longer drawn itself,
 * so its description is shown for the pool, and for the whole diagram.
 *
 * @param {Element} element
 * @returns {{ owner: ModdleElement, label: string }[]}
 */
export function descriptionsAt({ businessObject: own, parent }) {
  if (parent) {
    const inside = own.processRef ? [{ owner: own.processRef, label: OF_PROCESS }] : [];
    return [{ owner: own, label: "Description" }, ...inside];
  }
  const whole = { owner: own, label: OF_PROCESS };
  /** @type {ModdleElement[]} */
  const pools = own.participants?.filter((/** @type {ModdleElement} */ each) => each.processRef);
  if (pools?.length === 1 && !descriptionOf(own)) return [{ ...whole, owner: pools[0].processRef }];
  const described = (pools ?? []).filter(({ processRef }) => descriptionOf(processRef));
  return [
    whole,
    ...described.map((pool) => ({
      owner: pool.processRef,
      label: `Description of the part in ${nameOf(pool) ? `“${nameOf(pool)}”` : "a pool"}`,
    })),
  ];
}
