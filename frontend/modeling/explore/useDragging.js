/** @import { JSX } from "preact" */
/** @import { Point } from "../../types.js" */
import { useState } from "preact/hooks";

/**
 * Lets the user drag a line between two of a picture's elements that have `data-value`.
 * A press that ends where it began picks that element.
 *
 * @param {(from: string, to: string) => void} onRelease
 */
export function useDragging(onRelease) {
  const [drag, setDrag] = useState(
    /** @type {{ from: string, over?: string, to: Point } | null} */ (null),
  );

  /** @typedef {JSX.TargetedPointerEvent<SVGSVGElement>} Pointing */

  /** @param {Pointing} event */
  function place({ currentTarget: picture, clientX, clientY }) {
    const box = document.elementFromPoint(clientX, clientY)?.closest("[data-value]");
    const over = box && picture.contains(box) ? box.getAttribute("data-value") : null;
    const to = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM()?.inverse());
    return { over: over ?? undefined, to };
  }

  const handlers = {
    /** @param {Pointing} event */
    onPointerDown(event) {
      const { over, to } = place(event);
      if (!over || event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      setDrag({ from: over, over, to });
    },
    /** @param {Pointing} event */
    onPointerMove: (event) => drag && setDrag({ from: drag.from, ...place(event) }),
    /** @param {Pointing} event */
    onPointerUp(event) {
      const { over } = place(event);
      setDrag(null);
      if (drag && over) onRelease(drag.from, over);
    },
    onPointerCancel: () => setDrag(null),
  };
  return { drag, handlers };
}
