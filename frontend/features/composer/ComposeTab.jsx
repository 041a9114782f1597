/** @import { Canvas, Element, ElementRegistry, EventBus, Selection } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Composer } from "./Composer.js" */
import { isStep, performsAction } from "../../bpmn/sam.js";
import { TextField } from "../../ui/TextField.jsx";
import { ActionTask } from "./ActionTask.jsx";
import { ComposeFooter } from "./ComposeFooter.jsx";
import { ModelChoice } from "./ModelChoice.jsx";
import { RequestForm } from "./RequestForm.jsx";
import { StepList } from "./StepList.jsx";

/** @typedef {{ element: Element, originalEvent: MouseEvent }} Click */

const BEFORE_SELECTION = 1500;

addComposeTab.$inject = [
  "sidePanel",
  "composer",
  "diagramState",
  "eventBus",
  "canvas",
  "elementRegistry",
  "selection",
];

/**
 * @param {SidePanel} sidePanel
 * @param {Composer} composer
 * @param {DiagramState} diagram
 * @param {EventBus} eventBus
 * @param {Canvas} canvas
 * @param {ElementRegistry} elementRegistry
 * @param {Selection} selection
 */
export function addComposeTab(
  sidePanel,
  composer,
  diagram,
  eventBus,
  canvas,
  elementRegistry,
  selection,
) {
  /** @param {Element} step */
  function goTo(step) {
    canvas.scrollToElement(step);
    selection.select(step);
    document.getElementById("tab-compose")?.focus();
  }

  function ComposeTab() {
    const selected = diagram.selected.value;
    const step = composer.step.value;
    const model = composer.process.model.value;
    const elements = diagram.follow(() => /** @type {Element[]} */ (elementRegistry.getAll()));

    if (model === null) return <ModelChoice process={composer.process} />;
    if (selected && performsAction(selected)) {
      return <ActionTask key={selected.id} task={selected} model={model} />;
    }
    if (!step) return <StepList steps={elements.filter(isStep)} onChoose={goTo} />;
    return (
      <>
        <div class="panel-body stack" key={step.id}>
          <TextField
            class="input title step-name"
            aria-label="Step name"
            placeholder="Name this step"
            value={step.businessObject.name ?? ""}
            onCommit={(name) => step.parent && composer.modeling.updateLabel(step, name)}
          />
          <RequestForm composer={composer} model={model} />
        </div>
        <ComposeFooter composer={composer} />
      </>
    );
  }
  sidePanel.addTab({ id: "compose", label: "Compose", order: 10, view: <ComposeTab /> });

  // In bpmn-js a second click deselects, so a double click would end with nothing selected.
  eventBus.on("element.click", BEFORE_SELECTION, (/** @type {Click} */ click) => {
    if (click.element === composer.step.value && !click.originalEvent.shiftKey) return false;
  });
  // bpmn-js also starts renaming the step in place, so a double click serves both.
  eventBus.on("element.dblclick", (/** @type {Click} */ { element }) => {
    if (isStep(element)) sidePanel.show("compose");
  });
}
