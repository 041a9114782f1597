/** @import Overlays from "diagram-js/lib/features/overlays/Overlays.js" */
/** @import { Element } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Presence } from "./Presence.js" */
import { effect } from "@preact/signals";
import { getBBox } from "diagram-js/lib/util/Elements.js";

import { listed } from "../../ui/words.js";

const MARGIN = 7;

showSelections.$inject = ["presence", "diagramState", "overlays"];

/**
 * Frames what colleagues have selected, with their names.
 *
 * @param {Presence} presence
 * @param {DiagramState} diagram
 * @param {Overlays} overlays
 */
export function showSelections(presence, diagram, overlays) {
  effect(() => {
    /** @type {Map<Element, Set<string>>} */
    const selectors = new Map();
    for (const { user, selection } of presence.peers.value) {
      for (const id of selection) {
        const element = diagram.follow(() => diagram.find(id));
        if (element) selectors.set(element, new Set(selectors.get(element)).add(user));
      }
    }
    overlays.remove({ type: "peer" });
    for (const [element, [...users]] of selectors) {
      const html = frame(element, listed(users), presence.colourClassOf(users[0]));
      overlays.add(element, "peer", { position: { top: -MARGIN, left: -MARGIN }, html });
    }
  });
}

/**
 * @param {Element} element
 * @param {string} names
 * @param {string} colourClass
 */
function frame(element, names, colourClass) {
  const { width, height } = getBBox(element);
  const box = document.createElement("div");
  box.className = `peer-selection ${colourClass}`;
  box.style.width = `${width + 2 * MARGIN}px`;
  box.style.height = `${height + 2 * MARGIN}px`;
  box.append(Object.assign(document.createElement("span"), { textContent: names }));
  return box;
}
