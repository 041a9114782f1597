/** @import { Canvas, Rect } from "../../types.js" */
import { centre } from "../../bpmn/geometry.js";

/** @typedef {{ top: number, right: number, bottom: number, left: number }} Padding */

/** @type {Padding} Keeps the diagram clear of the palette and the zoom controls. */
const AROUND_EDITOR = { top: 32, right: 32, bottom: 60, left: 112 };

/**
 * Centres an area in the canvas, at its natural size if that fits.
 *
 * @param {Canvas} canvas
 * @param {{ area?: Rect, padding?: Padding }} [options] by default the whole diagram
 */
export function fit(canvas, { area, padding = AROUND_EDITOR } = {}) {
  canvas.resized();
  const { inner, outer } = canvas.viewbox();
  const { x, y, width, height } = area ?? inner;
  const room = {
    width: outer.width - padding.left - padding.right,
    height: outer.height - padding.top - padding.bottom,
  };
  if (room.width <= 0 || room.height <= 0) return;
  const scale = Math.min(1, room.width / width, room.height / height);
  canvas.viewbox({
    x: x + width / 2 - (padding.left + room.width / 2) / scale,
    y: y + height / 2 - (padding.top + room.height / 2) / scale,
    width: outer.width / scale,
    height: outer.height / scale,
  });
}

/**
 * Keeps a shape in sight after the canvas has lost some of its height.
 * @param {Canvas} canvas
 * @param {Rect} shape
 */
export function centreVertically(canvas, shape) {
  canvas.resized();
  const view = canvas.viewbox();
  canvas.scroll({ dx: 0, dy: (centre(view).y - centre(shape).y) * view.scale });
}
