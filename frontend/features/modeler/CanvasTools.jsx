/** @import { Canvas, Modeler, Selection } from "../../types.js" */
/** @import { DiagramChoice } from "../diagrams/DiagramChoice.jsx" */
/** @import { Lint } from "../lint/Lint.js" */
/** @import { Snapshot } from "../autosave/Snapshot.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import SearchPad from "diagram-js/lib/features/search-pad/SearchPad.js" */
import { signal } from "@preact/signals";

import { fit } from "../../bpmn/fit.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { onKey } from "../../ui/onKey.js";
import { counted } from "../../ui/words.js";
import { simulate } from "../simulation/simulate.jsx";
import { ZoomControls } from "../zoom/ZoomControls.jsx";
import { showShortcuts } from "./showShortcuts.jsx";

addCanvasTools.$inject = [
  "slots",
  "bpmnjs",
  "canvas",
  "minimap",
  "searchPad",
  "snapshot",
  "diagramChoice",
  "lint",
  "sidePanel",
  "selection",
];

/**
 * One bar in the canvas's corner holds all the ways to look at the diagram.
 *
 * @param {Slots} slots
 * @param {Modeler} modeler
 * @param {Canvas} canvas
 * @param {{ toggle(open: boolean): void }} minimap
 * @param {SearchPad} searchPad
 * @param {Snapshot} snapshot
 * @param {DiagramChoice} choice
 * @param {Lint} lint
 * @param {SidePanel} sidePanel
 * @param {Selection} selection
 */
export function addCanvasTools(
  slots,
  modeler,
  canvas,
  minimap,
  searchPad,
  snapshot,
  choice,
  lint,
  sidePanel,
  selection,
) {
  const mapShown = signal(false);
  const toggleMap = () => minimap.toggle((mapShown.value = !mapShown.value));
  // The search closes at any click outside it, and so at the rest of the one that opens it.
  const find = () => void setTimeout(() => searchPad.open());
  const startSimulation = () =>
    simulate(
      snapshot,
      modeler.getDefinitions().diagrams.indexOf(choice.diagrams[choice.chosen]),
      modeler.get("openProcess").model.value,
    );

  function showHints() {
    selection.select(null);
    sidePanel.show("details");
  }

  function CanvasTools() {
    const hints = lint.hints.value.length;
    return (
      <ZoomControls canvas={canvas} onFit={() => fit(canvas)}>
        <IconButton icon="map" label="Minimap" aria-pressed={mapShown.value} onClick={toggleMap} />
        <IconButton icon="search" label="Find in the diagram" onClick={find} />
        <IconButton icon="play" label="Simulate" onClick={startSimulation} />
        <IconButton icon="keyboard" label="Keyboard shortcuts" onClick={showShortcuts} />
        {hints > 0 && (
          <button class="button quiet hint-count" onClick={showHints}>
            <Icon name="lightbulb" /> {counted(hints, "hint")}
          </button>
        )}
      </ZoomControls>
    );
  }
  slots.add("canvas", 0, <CanvasTools />);

  onKey("m", toggleMap);
  onKey("f", () => fit(canvas));
  onKey("Mod+f", find);
  onKey("?", showShortcuts);
  onKey("Mod+s", () => modeler.get("autosave").save());
}
