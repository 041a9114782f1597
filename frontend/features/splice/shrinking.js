/** @import { Element, Rect, Shape } from "../../types.js" */
/** @import { Space } from "./Space.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { bottom, centre, right, shiftBetween, shifted } from "../../bpmn/geometry.js";
import { isNode } from "../../bpmn/nesting.js";
import { TASK_SIZE } from "./Insertion.js";

const EVENT_SPACING = 44;

/**
 * The box of a step that takes the place of something larger, level with where the flow enters.
 * @param {Shape} first a fragment's first node, or an expanded sub-process
 * @param {number} events how many must fit on the step
 * @returns {Rect}
 */
export function boxInPlaceOf(first, events) {
  const start = /** @type {Element[]} */ (first.children).find(
    (each) => isNode(each) && is(each, "bpmn:StartEvent"),
  );
  const y = Math.round(centre(/** @type {Shape} */ (start ?? first)).y - TASK_SIZE.height / 2);
  const width = Math.max(TASK_SIZE.width, events * EVENT_SPACING + 8);
  return { x: first.x, y, width, height: TASK_SIZE.height };
}

/**
 * Hangs boundary events on a step's lower edge, from the right.
 * @param {Space} space
 * @param {Shape[]} events
 * @param {Shape} step
 */
export function hangOn(space, events, step) {
  events.forEach((event, index) => {
    const x = right(step) - EVENT_SPACING * (index + 1);
    const shift = shiftBetween(event, { x, y: bottom(step) - event.height / 2 });
    for (const shape of /** @type {Shape[]} */ ([event, ...event.labels])) {
      space.move(shape, shifted(shape, shift));
    }
  });
}
