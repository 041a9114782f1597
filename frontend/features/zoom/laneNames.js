/** @import { Canvas, ElementRegistry, EventBus, Shape } from "../../types.js" */
import { getChildLanes } from "bpmn-js/lib/features/modeling/util/LaneUtil.js";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { bottom, overlap } from "../../bpmn/geometry.js";
import { nameOf } from "../../bpmn/wording.js";

pinLaneNames.$inject = ["canvas", "eventBus", "elementRegistry"];

/**
 * Shows a lane's name at the canvas's left edge while its own header is scrolled out of sight.
 *
 * @param {Canvas} canvas
 * @param {EventBus} eventBus
 * @param {ElementRegistry} registry
 */
export function pinLaneNames(canvas, eventBus, registry) {
  const names = Object.assign(document.createElement("div"), {
    className: "lane-names",
    ariaHidden: "true",
  });
  canvas.getContainer().append(names);

  function pin() {
    const view = canvas.viewbox();
    const lanes = /** @type {Shape[]} */ (registry.filter((each) => is(each, "bpmn:Lane"))).filter(
      (lane) =>
        lane.x < view.x &&
        overlap(lane, view) &&
        lane.di.isHorizontal !== false &&
        getChildLanes(lane).length === 0 &&
        nameOf(lane.businessObject) &&
        canvas.findRoot(lane) === canvas.getRootElement(),
    );
    names.replaceChildren(
      ...lanes.map((lane) => {
        const name = document.createElement("span");
        const top = Math.max(lane.y, view.y);
        name.textContent = nameOf(lane.businessObject);
        name.style.top = `${(top - view.y) * view.scale}px`;
        name.style.height = `${(Math.min(bottom(lane), bottom(view)) - top) * view.scale}px`;
        return name;
      }),
    );
  }
  eventBus.on("canvas.viewbox.changing", () => names.replaceChildren());
  eventBus.on(["canvas.viewbox.changed", "commandStack.changed", "import.done"], pin);
}
