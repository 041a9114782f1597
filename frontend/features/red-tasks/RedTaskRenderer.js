/** @import { EventBus, Shape } from "../../types.js" */
/** @import BpmnRenderer from "bpmn-js/lib/draw/BpmnRenderer.js" */
import { isRedTask } from "../../bpmn/sam.js";
import { token } from "../../bpmn/look.js";

const BEFORE_DEFAULT_RENDERER = 1500;

/** Draws a warning sign on every task that may fail, so that colour is not the only signal. */
export class RedTaskRenderer {
  static $inject = ["eventBus", "bpmnRenderer"];

  /**
   * @param {EventBus} eventBus
   * @param {BpmnRenderer} bpmnRenderer
   */
  constructor(eventBus, bpmnRenderer) {
    /** @param {{ element: Shape, gfx: SVGElement, attrs?: object }} drawing */
    function draw({ element, gfx, attrs }) {
      if (!isRedTask(element)) return undefined;
      const outline = bpmnRenderer.drawShape(gfx, element, attrs);
      gfx.append(warningSign(element.width - 22, -11));
      return outline;
    }
    eventBus.on("render.shape", BEFORE_DEFAULT_RENDERER, draw);
  }
}

/**
 * @param {number} x
 * @param {number} y
 */
function warningSign(x, y) {
  const sign = svg("g", {
    class: "may-fail",
    transform: `translate(${x} ${y})`,
    stroke: token("--surface"),
    "stroke-width": "2",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
  sign.append(
    svg("path", { d: "M13 0 26 22H0z", fill: token("--red") }),
    svg("path", { d: "M13 8v5.5m0 4v.1" }),
  );
  return sign;
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 */
function svg(tag, attributes) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return node;
}
