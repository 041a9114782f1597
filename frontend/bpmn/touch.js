/** @import { Canvas } from "../types.js" */

const SMALLEST = 0.02;
const LARGEST = 4;

followFingers.$inject = ["canvas"];

/**
 * Lets one finger move the canvas, and two zoom it. bpmn-js itself only follows a mouse.
 * @param {Canvas} canvas
 */
function followFingers(canvas) {
  const surface = /** @type {SVGElement} */ (canvas.getContainer().querySelector("svg"));
  /** @type {Map<number, { x: number, y: number }>} */
  const fingers = new Map();
  surface.style.touchAction = "none";

  /** The point between the fingers, and how far apart they are. */
  function grip() {
    const [one, other = one] = fingers.values();
    const span = Math.hypot(one.x - other.x, one.y - other.y);
    return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2, span };
  }

  surface.addEventListener("pointerdown", ({ pointerType, isPrimary, pointerId, x, y }) => {
    // The end of a touch goes unheard if its element is drawn anew meanwhile.
    if (isPrimary) fingers.clear();
    if (pointerType !== "mouse") fingers.set(pointerId, { x, y });
  });
  surface.addEventListener("pointermove", ({ pointerId, x, y }) => {
    if (!fingers.has(pointerId)) return;
    const before = grip();
    fingers.set(pointerId, { x, y });
    const after = grip();
    canvas.scroll({ dx: after.x - before.x, dy: after.y - before.y });
    if (!before.span) return;
    const { left, top } = surface.getBoundingClientRect();
    const scale = Math.min(LARGEST, Math.max(SMALLEST, (canvas.zoom() * after.span) / before.span));
    canvas.zoom(scale, { x: after.x - left, y: after.y - top });
  });
  for (const end of /** @type {const} */ (["pointerup", "pointercancel"]))
    surface.addEventListener(end, ({ pointerId }) => fingers.delete(pointerId));
}

export default { __init__: [followFingers] };
