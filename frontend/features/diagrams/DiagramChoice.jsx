/** @import { Canvas, EventBus, Modeler } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { signal } from "@preact/signals";

import { fit } from "../../bpmn/fit.js";
import { Menu } from "../../ui/Menu.jsx";
import { mainDiagrams, titleOf } from "./diagrams.js";

const BEFORE_OTHERS = 5000;

/** Makes every diagram of a file reachable. bpmn-js alone shows the first. */
export class DiagramChoice {
  static $inject = ["bpmnjs", "canvas", "eventBus", "slots", "diagramState"];

  #chosen = signal(0);

  /**
   * @param {Modeler} modeler
   * @param {Canvas} canvas
   * @param {EventBus} eventBus
   * @param {Slots} slots
   * @param {DiagramState} state
   */
  constructor(modeler, canvas, eventBus, slots, state) {
    this.modeler = modeler;
    this.canvas = canvas;
    // Whenever the file is read again, bpmn-js goes back to its first diagram.
    eventBus.on("import.done", BEFORE_OTHERS, () => void this.#show());
    slots.add("canvas", 10, <Choice choice={this} state={state} />);
  }

  get diagrams() {
    return mainDiagrams(this.modeler.getDefinitions());
  }

  get chosen() {
    return Math.min(this.#chosen.value, this.diagrams.length - 1);
  }

  /** @param {number} index */
  async choose(index) {
    this.#chosen.value = index;
    await this.#show();
    fit(this.canvas);
  }

  async #show() {
    const diagram = this.diagrams[this.chosen];
    if (!diagram) return;
    const root = this.canvas.getRootElements().find((each) => each.di === diagram.plane);
    if (root) this.canvas.setRootElement(root);
    else await this.modeler.open(diagram);
  }
}

/** @param {{ choice: DiagramChoice, state: DiagramState }} props */
function Choice({ choice, state }) {
  const diagrams = state.follow(() => choice.diagrams);
  if (diagrams.length < 2) return null;
  const options = diagrams.map((diagram, index) => ({
    value: String(index),
    label: `${index + 1} of ${diagrams.length}: ${titleOf(diagram) || "Diagram"}`,
  }));
  return (
    <div class="diagram-choice">
      <Menu
        label="Diagram shown"
        placeholder="Diagram"
        options={options}
        value={String(choice.chosen)}
        onChoose={(index) => choice.choose(Number(index))}
      />
    </div>
  );
}
