/** @import { Canvas, ComponentChildren, EventBus } from "../../types.js" */
import { fit } from "../../bpmn/fit.js";
import { overlap } from "../../bpmn/geometry.js";
import { IconButton } from "../../ui/Icon.jsx";

const STEP = 1.25;
const SMALLEST = 0.02;
const LARGEST = 4;

keepInSight.$inject = ["canvas", "eventBus"];

/**
 * @param {Canvas} canvas
 * @param {EventBus} eventBus
 */
export function keepInSight(canvas, eventBus) {
  eventBus.once("import.done", () => void fit(canvas));
  // Undoing a long insertion can leave the view beyond the end of the diagram.
  eventBus.on("commandStack.changed", (/** @type {{ trigger: string }} */ { trigger }) => {
    if (trigger !== "undo") return;
    canvas.resized();
    const view = canvas.viewbox();
    if (view.inner.width > 0 && !overlap(view, view.inner)) fit(canvas);
  });
  new ResizeObserver(() => canvas.resized()).observe(canvas.getContainer());
}

/** @param {{ canvas: Canvas, onFit: () => void, children?: ComponentChildren }} props */
export function ZoomControls({ canvas, onFit, children }) {
  /** @param {number} factor */
  function zoomBy(factor) {
    const { width, height } = canvas.getSize();
    const scale = Math.min(LARGEST, Math.max(SMALLEST, canvas.zoom() * factor));
    canvas.zoom(scale, { x: width / 2, y: height / 2 });
  }
  return (
    <div class="zoom-controls" role="group" aria-label="View">
      <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / STEP)} />
      <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(STEP)} />
      <IconButton icon="scan" label="Fit to the window" onClick={onFit} />
      {children}
    </div>
  );
}
