/** @import { Element, EventBus, ModdleElement } from "../../types.js" */
/** @import { Copy, FragmentRecords } from "./FragmentRecords.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { recordOf } from "../../bpmn/fragments.js";
import { copyOf } from "./FragmentRecords.js";

/** @typedef {{ businessObject: ModdleElement, fragment?: Copy }} Descriptor */

const AFTER_BPMN_JS = 500;

copyFragments.$inject = ["eventBus", "fragmentRecords"];

/**
 * Pasted parts never join the fragment that they came from. If all its tasks are among them, they
 * become a new one with the same request.
 *
 * @param {EventBus} eventBus
 * @param {FragmentRecords} records
 */
export function copyFragments(eventBus, records) {
  /** @param {{ descriptor: Descriptor, element: Element }} copying */
  function takeRecordAlong({ descriptor, element: { businessObject: own, labelTarget } }) {
    const record = !labelTarget && recordOf(own);
    if (record) descriptor.fragment = copyOf(record, own.$parent.flowElements);
  }

  /** @param {{ descriptor: Descriptor, cache: Record<string, string> }} pasting */
  function joinNewFragment({ descriptor, cache }) {
    const { fragment, businessObject: part } = descriptor;
    if (!fragment) return;
    part.partOf = cache[`fragment ${part.partOf}`] ??= records.newId();
    records.pasted.set(part.partOf, fragment);
    delete descriptor.fragment;
  }

  eventBus.on("copyPaste.copyElement", AFTER_BPMN_JS, takeRecordAlong);
  eventBus.on("copyPaste.pasteElement", AFTER_BPMN_JS, joinNewFragment);
  // Records come with their parts, also when the pool or sub-process around them is copied.
  eventBus.on(
    "moddleCopy.canCopyProperty",
    (/** @type {{ property: ModdleElement }} */ { property }) =>
      is(property, "sam:Fragment") ? false : undefined,
  );
}
