/** @import { CommandStack, Element, Moddle, Rect, Shape, TextRenderer } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { planeAround } from "../../bpmn/nesting.js";
import { Fragment } from "./Fragment.js";
import { ReplaceStepHandler } from "./ReplaceStepHandler.js";

/** Puts a drawn plan into the open diagram. */
export class Splice {
  static $inject = ["commandStack", "moddle", "textRenderer"];

  /**
   * @param {CommandStack} commandStack
   * @param {Moddle} moddle
   * @param {TextRenderer} textRenderer
   */
  constructor(commandStack, moddle, textRenderer) {
    this.commandStack = commandStack;
    this.moddle = moddle;
    this.textRenderer = textRenderer;
    commandStack.registerHandler("splice.replaceStep", ReplaceStepHandler);
  }

  /**
   * @param {string} xml a plan as the server draws it
   * @returns {Promise<Fragment>} good for one insertion
   */
  async read(xml) {
    const { rootElement } = await this.moddle.fromXML(xml);
    return new Fragment(rootElement, this.moddle, this.textRenderer);
  }

  /**
   * One undoable change.
   * @param {Shape} step
   * @param {Fragment} fragment
   * @returns {Rect} where the plan now is
   */
  replace(step, fragment) {
    if ([step, ...planeAround(step).shapes].some(isOutsideEveryPool)) {
      throw new Error(
        "this diagram has pools, and also steps that are in none. Nothing was changed.",
      );
    }
    const context = { step, fragment, box: fragment.box };
    this.commandStack.execute("splice.replaceStep", context);
    return context.box;
  }
}

/**
 * Other tools draw such nodes. bpmn-js shows them, but fails halfway through moving one.
 * @param {Shape} shape
 */
function isOutsideEveryPool(shape) {
  return (
    is(shape, "bpmn:FlowNode") && is(/** @type {Element} */ (shape.parent), "bpmn:Collaboration")
  );
}
