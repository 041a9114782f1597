/** @import { default as Overlays } from "diagram-js/lib/features/overlays/Overlays.js" */
/** @import { Element } from "../../types.js" */
/** @import { Comments } from "./Comments.js" */
/** @import { Thread } from "./types.js" */
import { effect } from "@preact/signals";
import { getMid } from "diagram-js/lib/layout/LayoutUtil.js";
import { getBBox } from "diagram-js/lib/util/Elements.js";

import { counted } from "../../ui/words.js";

const TYPE = "comments";

markThreads.$inject = ["comments", "overlays"];

/**
 * Gives each element with open threads a button that leads to them.
 * @param {Comments} comments
 * @param {Overlays} overlays
 */
export function markThreads(comments, overlays) {
  effect(() => {
    /** @type {Map<Element, Thread[]>} */
    const marked = new Map();
    for (const thread of comments.open.value) {
      const element = comments.elementOf(thread);
      if (element) marked.set(element, [...(marked.get(element) ?? []), thread]);
    }
    overlays.remove({ type: TYPE });
    for (const [element, threads] of marked) {
      const html = mark(threads, () => comments.show(threads[0]));
      overlays.add(element, TYPE, { html, position: placeOn(element), scale: { min: 0.8 } });
    }
  });
}

/**
 * @param {Thread[]} threads
 * @param {() => void} onClick
 */
function mark(threads, onClick) {
  const count = threads.reduce((sum, thread) => sum + thread.comments.length, 0);
  const button = document.createElement("button");
  button.className = "comment-mark";
  button.textContent = String(count);
  button.title = button.ariaLabel = `${counted(count, "comment")} on ${threads[0].subject}`;
  button.addEventListener("click", onClick);
  return button;
}

/** Above a shape's middle, since other marks take its corners. @param {Element} element */
function placeOn(element) {
  const [box, middle] = [getBBox(element), getMid(element)];
  return { left: middle.x - box.x, top: element.waypoints ? middle.y - box.y : 0 };
}
