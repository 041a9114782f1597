/** @import { Element, EventBus, ModdleElement, Selection } from "../../types.js" */
/** @import ContextPad from "diagram-js/lib/features/context-pad/ContextPad.js" */
/** @import EditorActions from "diagram-js/lib/features/editor-actions/EditorActions.js" */
/** @import PopupMenu from "diagram-js/lib/features/popup-menu/PopupMenu.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { kindOf, nameOf } from "../../bpmn/wording.js";
import { askBefore } from "../../ui/dialogs.jsx";
import { counted, listed } from "../../ui/words.js";

/** @typedef {Record<string, any>} Entries of a menu, by their ids */

const BEFORE_BPMN_JS = 1100;
const AFTER_BPMN_JS = 500;
/** The entries of the replace menu whose kind of element holds nothing. */
const HOLLOW = /^replace-with-(.*task|call-activity|collapsed-pool)$/;

warnOfLosses.$inject = ["popupMenu", "contextPad", "editorActions", "selection", "eventBus"];

/**
 * Asks before a pool is deleted with its steps, or a change of type empties a sub-process or pool.
 *
 * @param {PopupMenu} popupMenu
 * @param {ContextPad} contextPad
 * @param {EditorActions} editorActions
 * @param {Selection} selection
 * @param {EventBus} eventBus
 */
export function warnOfLosses(popupMenu, contextPad, editorActions, selection, eventBus) {
  popupMenu.registerProvider("bpmn-replace", AFTER_BPMN_JS, {
    getPopupMenuEntries: (element) => (/** @type {Entries} */ entries) => {
      for (const [id, entry] of Object.entries(entries)) {
        if (!HOLLOW.test(id)) continue;
        const { action } = entry;
        entry.action = () => askIfFilled([element].flat(), "Change the type", action);
      }
      return entries;
    },
  });

  /** @param {unknown} target one element or several */
  const guardDeletion = (target) => (/** @type {Entries} */ entries) => {
    const click = entries.delete?.action.click;
    if (!click) return entries;
    const guarded = (/** @type {Event} */ event) =>
      askIfFilled(poolsAmong([target].flat()), "Delete", () => click(event, target));
    return { ...entries, delete: { ...entries.delete, action: { click: guarded } } };
  };
  contextPad.registerProvider(AFTER_BPMN_JS, {
    getContextPadEntries: guardDeletion,
    getMultiElementContextPadEntries: guardDeletion,
  });

  eventBus.on(
    "keyboard.keydown",
    BEFORE_BPMN_JS,
    (/** @type {{ keyEvent: KeyboardEvent }} */ { keyEvent }) => {
      const pools = poolsAmong(selection.get());
      if (!["Delete", "Backspace"].includes(keyEvent.key) || countNodesIn(pools) === 0)
        return undefined;
      askIfFilled(pools, "Delete", () => editorActions.trigger("removeSelection", {}));
      return true;
    },
  );
}

/**
 * @param {any[]} holders
 * @param {string} verb
 * @param {() => void} action
 */
function askIfFilled(holders, verb, action) {
  const count = countNodesIn(holders);
  if (count === 0) return action();
  const names = holders.map(({ businessObject: own }) =>
    nameOf(own) ? `“${nameOf(own)}”` : `this ${kindOf(own).toLowerCase()}`,
  );
  const text = `This removes all that is drawn inside ${listed(names)}: ${counted(count, "element")}, and the flows between them. Undo brings them back.`;
  askBefore({ title: "Remove what is inside?", text, verb }, action);
}

/** @param {any[]} elements */
function poolsAmong(elements) {
  return elements.filter((each) => is(each, "bpmn:Participant"));
}

/** @param {Element[]} holders pools or sub-processes */
function countNodesIn(holders) {
  /** @type {(container: ModdleElement) => ModdleElement[]} */
  const nodesIn = (container) =>
    (container.flowElements ?? [])
      .filter((/** @type {ModdleElement} */ each) => is(each, "bpmn:FlowNode"))
      .flatMap((/** @type {ModdleElement} */ each) => [each, ...nodesIn(each)]);
  return holders.flatMap(({ businessObject: own }) => nodesIn(own.processRef ?? own)).length;
}
