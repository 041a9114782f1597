/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { Canvas, Element, ElementRegistry, Shape } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Collapsing } from "./Collapsing.js" */
import { showInContext } from "../../bpmn/fit.js";
import { Icon } from "../../ui/Icon.jsx";
import { contentsOf } from "./edits/contents.js";
import { lossesIn } from "./edits/losses.js";

/** @typedef {ReturnType<typeof foldChoices>} FoldChoices */

foldChoices.$inject = ["collapsing", "diagramState", "elementRegistry", "canvas"];

/**
 * Makes the view with the ways to give a fragment less room or more.
 *
 * @param {Collapsing} collapsing
 * @param {DiagramState} diagram
 * @param {ElementRegistry} registry
 * @param {Canvas} canvas
 */
export function foldChoices(collapsing, diagram, registry, canvas) {
  /** @param {Shape[]} shapes */
  function show(shapes) {
    diagram.reveal(shapes[0].id);
    showInContext(canvas, shapes);
    document.getElementById("tab-compose")?.focus();
  }

  /** @param {{ icon: string, label: string, change: () => Shape[], disabled?: boolean }} props */
  function Choice({ icon, label, change, disabled }) {
    return (
      <button class="button small" disabled={disabled} onClick={() => show(change())}>
        <Icon name={icon} /> {label}
      </button>
    );
  }

  /** @param {{ fragment: Fragment }} props */
  return function FoldChoices({ fragment }) {
    const [first] = fragment.parts;
    const selected = /** @type {Element | null} */ (diagram.selected.value);
    const phase = /** @type {Shape | undefined} */ (
      [selected?.businessObject, selected?.businessObject.$parent]
        .filter((own) => own?.phase)
        .map((own) => diagram.find(own.id))
        .at(0)
    );
    const isCollapsed = first.businessObject === fragment.holder && first.collapsed;
    const obstacle = collapsing.obstacleTo(fragment);
    const lost = lossesIn(contentsOf(fragment, registry));
    return (
      <>
        <div class="choices">
          {phase && (
            <Choice
              icon={phase.collapsed ? "maximize-2" : "minimize-2"}
              label={`${phase.collapsed ? "Expand" : "Collapse"} this phase`}
              change={() => collapsing.toggle(phase)}
            />
          )}
          {isCollapsed ? (
            <Choice icon="maximize-2" label="Expand" change={() => collapsing.expand(fragment)} />
          ) : (
            <Choice
              icon="minimize-2"
              label={phase ? "Collapse all into one" : "Collapse"}
              disabled={obstacle !== ""}
              change={() => [collapsing.collapse(fragment)]}
            />
          )}
          <Choice
            icon="fold-horizontal"
            label="Fold back into the step"
            change={() => [collapsing.splice.fold(fragment)]}
          />
        </div>
        {obstacle && <p class="hint">It cannot be collapsed. {obstacle}</p>}
        {lost && <p class="hint">Folding removes {lost}.</p>}
      </>
    );
  };
}
