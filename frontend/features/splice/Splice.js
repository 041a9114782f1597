/** @import { PlanRequest } from "../../api/types.js" */
/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { CommandStack, Connection, Moddle, Rect, Selection, Shape, TextRenderer } from "../../types.js" */
/** @import { Folding } from "./Folding.js" */
/** @import { Insertion } from "./Insertion.js" */
/** @import { TaskNames } from "./TaskNames.js" */
import { boxAround } from "../../bpmn/geometry.js";
import { asAttributes } from "../../bpmn/request.js";
import { executeAllOrNothing } from "./allOrNothing.js";
import { DrawnPlan } from "./DrawnPlan.js";
import { describeStep } from "./formerStep.js";
import { addStepOnFlow } from "./stepOnFlow.js";

/**
 * @typedef {object} Composition
 * @property {DrawnPlan} plan
 * @property {string} name
 * @property {PlanRequest} request as the user made it
 * @property {string[]} filled further starts that the plan relies on, from the steps before
 * @property {string} verdict
 */

/** Puts plans into the open diagram and takes them out again, each as one undoable change. */
export class Splice {
  static $inject = [
    "commandStack",
    "moddle",
    "textRenderer",
    "insertion",
    "folding",
    "taskNames",
    "selection",
  ];

  /**
   * @param {CommandStack} commandStack
   * @param {Moddle} moddle
   * @param {TextRenderer} textRenderer
   * @param {Insertion} insertion
   * @param {Folding} folding
   * @param {TaskNames} taskNames
   * @param {Selection} selection
   */
  constructor(commandStack, moddle, textRenderer, insertion, folding, taskNames, selection) {
    this.commandStack = commandStack;
    this.moddle = moddle;
    this.textRenderer = textRenderer;
    this.insertion = insertion;
    this.space = insertion.space;
    this.folding = folding;
    this.taskNames = taskNames;
    this.selection = selection;
    commandStack.register("splice.change", {
      preExecute: (/** @type {any} */ context) => void (context.result = context.edit()),
    });
  }

  /**
   * Whatever commands `edit` gives are undone together, and at once if it throws.
   * @template T
   * @param {() => T} edit
   */
  change(edit) {
    const context = { edit, result: /** @type {T} */ (undefined) };
    const selected = [...this.selection.get()];
    try {
      executeAllOrNothing(this.commandStack, "splice.change", context);
    } catch (error) {
      // The panel tells of the failure beside what was selected.
      this.selection.select(selected.filter((element) => element.parent));
      throw error;
    }
    return context.result;
  }

  /**
   * @param {string} xml a plan as the server draws it
   * @returns {Promise<DrawnPlan>} good for one insertion
   */
  async read(xml) {
    await this.taskNames.load();
    const { rootElement } = await this.moddle.fromXML(xml);
    return new DrawnPlan(rootElement, this.moddle, this.textRenderer);
  }

  /**
   * @param {Shape} step
   * @param {Composition} composition
   * @param {boolean} collapsed
   * @returns {Shape[]} the plan's nodes, or the sub-process around them
   */
  replace(step, { plan, name, request, filled, verdict }, collapsed) {
    const attributes = {
      name,
      ...asAttributes({ ...request, start: [...request.start, ...filled] }),
      "sam:filled": filled.join(" ") || undefined,
      "sam:verdict": verdict,
      "sam:step": describeStep(step.businessObject),
    };
    return this.change(() => {
      const shapes = this.insertion[collapsed ? "collapsed" : "inline"](step, plan, attributes);
      this.taskNames.update();
      return shapes;
    });
  }

  /** @param {Connection} flow */
  addStep(flow) {
    const task = this.insertion.bpmnFactory.create("bpmn:Task");
    return this.change(() => addStepOnFlow(this.insertion, flow, task));
  }

  /**
   * Inserts steps that have no request of their own, such as a repair.
   * @param {Connection} flow
   * @param {string} xml a plan as the server draws it
   * @param {{ partOf?: string }} [options] the fragment that they join
   * @returns {Promise<Rect>} where they now are
   */
  async insertOnFlow(flow, xml, { partOf } = {}) {
    const plan = await this.read(xml);
    if (!flow.parent) throw new Error("the flow is no longer there.");
    return this.change(() => {
      const shapes = this.insertion.bare(this.addStep(flow), plan, partOf);
      this.taskNames.update();
      return boxAround(shapes);
    });
  }

  /**
   * @param {Fragment} fragment
   * @returns {Shape} the step in its place
   */
  fold(fragment) {
    return this.change(() => this.folding.fold(fragment));
  }

  /**
   * Clears a box below a task, which stays where it is.
   * @param {Shape} task
   * @param {Rect} box
   */
  makeRoom(task, box) {
    this.change(() => this.space.clearBeside(task, box).forEach((each) => this.space.route(each)));
  }
}
