/** @import { ElementRegistry, EventBus, ModdleElement, Shape } from "../../types.js" */
/** @import GraphicsFactory from "diagram-js/lib/core/GraphicsFactory.js" */
/** @import BpmnRenderer from "bpmn-js/lib/draw/BpmnRenderer.js" */
import { token } from "../look.js";
import { isRedTask } from "../sam.js";

const BEFORE_DEFAULT_RENDERER = 1500;

/**
 * Draws a warning sign on every task that may fail, so that colour is not the only signal, and on
 * every collapsed sub-process that hides one.
 */
export class RedTaskRenderer {
  static $inject = ["eventBus", "bpmnRenderer", "elementRegistry", "graphicsFactory"];

  /**
   * @param {EventBus} eventBus
   * @param {BpmnRenderer} bpmnRenderer
   * @param {ElementRegistry} elementRegistry
   * @param {GraphicsFactory} graphicsFactory
   */
  constructor(eventBus, bpmnRenderer, elementRegistry, graphicsFactory) {
    /** @param {{ element: Shape, gfx: SVGElement, attrs?: object }} drawing */
    function draw({ element, gfx, attrs }) {
      const hides = element.collapsed && holdsRedTask(element.businessObject);
      if (!isRedTask(element) && !hides) return undefined;
      const outline = bpmnRenderer.drawShape(gfx, element, attrs);
      gfx.append(warningSign(element.width - 22, -11));
      return outline;
    }
    eventBus.on("render.shape", BEFORE_DEFAULT_RENDERER, draw);

    // bpmn-js does not redraw a collapsed sub-process when its content changes.
    eventBus.on(["commandStack.changed", "import.done"], () => {
      for (const shape of elementRegistry.filter(
        (element) => element.collapsed && element.parent,
      )) {
        graphicsFactory.update("shape", shape, elementRegistry.getGraphics(shape));
      }
    });
  }
}

/**
 * @param {ModdleElement} container
 * @returns {boolean}
 */
function holdsRedTask(container) {
  const inside = /** @type {ModdleElement[]} */ (container.flowElements ?? []);
  return inside.some((each) => each.get("sam:fails")?.trim() || holdsRedTask(each));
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
