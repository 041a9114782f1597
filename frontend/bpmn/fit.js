/** @import { Canvas, Element, Rect, Shape } from "../types.js" */
import { bottom, boxAround, centre, right, shiftBetween } from "./geometry.js";

/** @typedef {{ top: number, right: number, bottom: number, left: number }} Padding */

/** @type {Padding} Keeps the diagram clear of the palette and the zoom controls. */
export const AROUND_EDITOR = { top: 32, right: 12, bottom: 60, left: 100 };

/** Labels can still be read at this scale. */
export const READABLE = 0.66;

/** Keeps what is scrolled to clear of the palette. */
const MARGIN = 120;
/** Room for the names of a pool and its lanes, and a start event. */
const LEAD_IN = 300;

/**
 * Centres an area in the canvas, at its natural size if that fits. If it would have to shrink
 * below the smallest scale, its top left part is shown, or as much further down as the anchor needs.
 *
 * @param {Canvas} canvas
 * @param {{ area?: Rect, padding?: Padding, smallest?: number, anchor?: Rect }} [options]
 *   by default the whole diagram
 * @returns {boolean} whether all of the area is in sight
 */
export function fit(canvas, { area, padding = AROUND_EDITOR, smallest = 0, anchor } = {}) {
  canvas.resized();
  const { inner, outer } = canvas.viewbox();
  const { x, y, width, height } = area ?? inner;
  const room = {
    width: outer.width - padding.left - padding.right,
    height: outer.height - padding.top - padding.bottom,
  };
  if (room.width <= 0 || room.height <= 0) return false;
  const fitting = Math.min(1, room.width / width, room.height / height);
  const scale = Math.max(smallest, fitting);
  const below = anchor
    ? Math.min(bottom(anchor) + MARGIN, y + height) - y - room.height / scale
    : 0;
  canvas.viewbox({
    x: x - padding.left / scale - Math.max(0, room.width / scale - width) / 2,
    y: y + Math.max(0, below) - padding.top / scale - Math.max(0, room.height / scale - height) / 2,
    width: outer.width / scale,
    height: outer.height / scale,
  });
  return scale === fitting;
}

/**
 * Shows shapes that are new at a readable size: with the whole diagram if that fits, or else from
 * what comes just before them.
 *
 * @param {Canvas} canvas
 * @param {Shape[]} shapes
 */
export function showInContext(canvas, shapes) {
  if (fit(canvas, { smallest: READABLE })) return;
  const box = boxAround(shapes);
  const { inner } = canvas.viewbox();
  const x = box.x - inner.x < LEAD_IN ? inner.x : box.x;
  const area = { ...box, x, width: right(box) - x };
  fit(canvas, { area, smallest: READABLE, anchor: shapes.reduce(leftmost) });
}

/** @type {(one: Shape, other: Shape) => Shape} */
const leftmost = (one, other) => (other.x < one.x ? other : one);

/**
 * Opens the plane that holds an element and scrolls to it. If it is drawn too small to be read
 * there, it is centred at its natural size.
 *
 * @param {Canvas} canvas
 * @param {Element} element
 */
export function showReadably(canvas, element) {
  canvas.scrollToElement(element, MARGIN);
  // The canvas rounds its scale.
  if (canvas.zoom() >= READABLE - 0.01) return;
  const area = boxAround(element.waypoints ?? [/** @type {Shape} */ (element)]);
  fit(canvas, { area, smallest: READABLE });
}

/**
 * Keeps a shape in sight after the canvas has lost some of its height. Sideways, it moves only if
 * it is near an edge.
 *
 * @param {Canvas} canvas
 * @param {Rect} shape
 */
export function keepInMiddle(canvas, shape) {
  canvas.resized();
  const view = canvas.viewbox();
  const { x, y } = shiftBetween(centre(shape), centre(view));
  canvas.scroll({ dx: Math.abs(x) > view.width / 4 ? x * view.scale : 0, dy: y * view.scale });
}
