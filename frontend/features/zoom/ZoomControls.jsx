/** @import { Canvas, EventBus } from "../../types.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { IconButton } from "../../ui/Icon.jsx";
import { fit } from "./fit.js";

const STEP = 1.25;
const SMALLEST = 0.02;
const LARGEST = 4;

addZoom.$inject = ["slots", "canvas", "eventBus"];

/**
 * @param {Slots} slots
 * @param {Canvas} canvas
 * @param {EventBus} eventBus
 */
export function addZoom(slots, canvas, eventBus) {
  slots.add("canvas", 0, <ZoomControls canvas={canvas} onFit={() => fit(canvas)} />);
  eventBus.once("import.done", () => fit(canvas));
  new ResizeObserver(() => canvas.resized()).observe(canvas.getContainer());
}

/** @param {{ canvas: Canvas, onFit: () => void }} props */
export function ZoomControls({ canvas, onFit }) {
  /** @param {number} factor */
  function zoomBy(factor) {
    const { width, height } = canvas.getSize();
    const scale = Math.min(LARGEST, Math.max(SMALLEST, canvas.zoom() * factor));
    canvas.zoom(scale, { x: width / 2, y: height / 2 });
  }
  return (
    <div class="zoom-controls" role="group" aria-label="Zoom">
      <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(1 / STEP)} />
      <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(STEP)} />
      <IconButton icon="scan" label="Fit to the window" onClick={onFit} />
    </div>
  );
}
