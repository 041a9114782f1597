/** @import { Drawings, PlanRequest } from "../../api/types.js" */
/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { CommandStack, Connection, Moddle, Rect, Selection, Shape, TextRenderer } from "../../types.js" */
/** @import { DrawnPlan } from "./DrawnPlan.js" */
/** @import { Keeping } from "./edits/Keeping.js" */
/** @import { Insertion } from "./Insertion.js" */
/** @import { ReadPlan } from "./readPlan.js" */
/** @import { Refitting } from "./Refitting.js" */
/** @import { TaskNames } from "./TaskNames.js" */
import { boxAround } from "../../bpmn/geometry.js";
import { asAttributes } from "../../bpmn/request.js";
import { executeAllOrNothing } from "./allOrNothing.js";
import { belongingsOf } from "./belongings.js";
import { Edits } from "./edits/Edits.js";
import { describeStep } from "./formerStep.js";
import { drawingFor } from "./lanes/arranging.js";
import { rolesOf } from "./lanes/roles.js";
import { readPlan } from "./readPlan.js";
import { addStepOnFlow } from "./stepOnFlow.js";

/**
 * @typedef {object} Composition
 * @property {ReadPlan} plan
 * @property {string} name
 * @property {PlanRequest} request as the user made it
 * @property {string[]} filled further starts that the plan relies on, from the steps before
 * @property {string} verdict
 * @property {boolean} [addsLanes] for roles that have none; by default, if users would expect it
 *   in place of a step
 */

/** Puts plans into the open diagram and takes them out again, each as one undoable change. */
export class Splice {
  static $inject = [
    "commandStack",
    "moddle",
    "textRenderer",
    "insertion",
    "refitting",
    "keeping",
    "taskNames",
    "selection",
  ];

  /**
   * @param {CommandStack} commandStack
   * @param {Moddle} moddle
   * @param {TextRenderer} textRenderer
   * @param {Insertion} insertion
   * @param {Refitting} refitting
   * @param {Keeping} keeping
   * @param {TaskNames} taskNames
   * @param {Selection} selection
   */
  constructor(
    commandStack,
    moddle,
    textRenderer,
    insertion,
    refitting,
    keeping,
    taskNames,
    selection,
  ) {
    this.commandStack = commandStack;
    this.moddle = moddle;
    this.textRenderer = textRenderer;
    this.insertion = insertion;
    this.space = insertion.space;
    this.lanes = insertion.drafting.lanes;
    this.refitting = refitting;
    this.keeping = keeping;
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
   * @param {Drawings} drawings a plan as the server draws it
   * @param {{ phases?: boolean }} [options] whether to take its phases, if it has any
   * @returns {Promise<ReadPlan>}
   */
  async read(drawings, { phases = true } = {}) {
    await this.taskNames.load();
    return readPlan(drawings, phases, this.moddle);
  }

  /**
   * Puts a plan in place of a step or a fragment, or onto a flow. The tasks of a fragment whose
   * actions are in the plan stay, with all that they have.
   *
   * @param {Shape | Connection | Fragment} place
   * @param {Composition} composition
   * @param {boolean} collapsed
   * @returns {Shape[]} the plan's nodes, or the sub-process around them
   */
  replace(place, composition, collapsed) {
    return this.change(() => {
      const settled = this.taskNames.settled;
      const shapes =
        "holder" in place
          ? this.#replaceFragment(/** @type {Fragment} */ (place), composition, collapsed)
          : this.#replaceStep(
              place.waypoints
                ? this.addStep(/** @type {Connection} */ (place))
                : /** @type {Shape} */ (place),
              composition,
              collapsed,
            );
      this.taskNames.update(settled);
      return shapes;
    });
  }

  /**
   * @param {Shape} step
   * @param {Composition} composition
   * @param {boolean} collapsed
   */
  #replaceStep(step, composition, collapsed) {
    const { plan, addsLanes } = composition;
    if (!collapsed && belongingsOf(step).length === 0) this.addLanes(plan.laned, [step], addsLanes);
    return this.#insert(step, drawingFor(plan, step, collapsed), composition, collapsed);
  }

  /**
   * @param {Fragment} fragment
   * @param {Composition} composition
   * @param {boolean} collapsed
   */
  #replaceFragment(fragment, composition, collapsed) {
    const { plan, addsLanes } = composition;
    const [first] = fragment.parts;
    const outer = /** @type {Shape} */ (first.parent);
    const [laned, flat] = [plan.laned, plan.flat].map((each) => this.editsIn(fragment, each));
    const isWrapped = first.businessObject === fragment.holder && belongingsOf(first).length > 0;
    if (addsLanes && !collapsed && !isWrapped) this.addLanes(plan.laned, fragment.parts, true);
    // Both drawings have the same tasks, so it makes no difference to what is kept.
    return this.refitting.refit(fragment, laned, (step) => {
      const drawing = drawingFor(plan, step, collapsed);
      const edits = drawing === plan.laned ? laned : flat;
      this.keeping.prepare(edits);
      const shapes = this.#insert(step, drawing, composition, collapsed);
      this.keeping.follow(edits, outer);
      return shapes;
    });
  }

  /**
   * @param {Shape} step
   * @param {DrawnPlan} drawing
   * @param {Composition} composition
   * @param {boolean} collapsed
   */
  #insert(step, drawing, { plan, name, request, filled, verdict }, collapsed) {
    return this.insertion[collapsed ? "collapsed" : "inline"](step, drawing, {
      name,
      ...asAttributes({ ...request, start: [...request.start, ...filled] }),
      "sam:filled": filled.join(" ") || undefined,
      "sam:verdict": verdict,
      "sam:loops": plan.loops ? "true" : undefined,
      "sam:step": describeStep(step),
    });
  }

  /**
   * @param {Fragment} fragment
   * @param {DrawnPlan} plan that is to replace it
   */
  editsIn(fragment, plan) {
    return new Edits(fragment, plan, this.keeping.registry);
  }

  /**
   * @param {DrawnPlan} plan
   * @param {Shape[]} replaced
   * @param {boolean} [wanted]
   */
  addLanes(plan, replaced, wanted) {
    const roles = rolesOf(plan);
    if (wanted ?? this.lanes.areExpected(roles, replaced, replaced[0]))
      this.lanes.add(roles, replaced);
  }

  /** @param {Connection} flow */
  addStep(flow) {
    const task = this.insertion.bpmnFactory.create("bpmn:Task");
    return this.change(() => addStepOnFlow(this.insertion, flow, task));
  }

  /**
   * Inserts steps that have no request of their own, such as a repair.
   * @param {Connection} flow
   * @param {Drawings} drawings a plan as the server draws it
   * @param {{ partOf?: string }} [options] the fragment that they join
   * @returns {Promise<Rect>} where they now are
   */
  async insertOnFlow(flow, drawings, { partOf } = {}) {
    const plan = await this.read(drawings);
    if (!flow.parent) throw new Error("the flow is no longer there.");
    return this.change(() => {
      const settled = this.taskNames.settled;
      const step = this.addStep(flow);
      const shapes = this.insertion.bare(step, drawingFor(plan, step, false), partOf);
      this.taskNames.update(settled);
      return boxAround(shapes);
    });
  }

  /**
   * @param {Fragment} fragment
   * @returns {Shape} the step in its place
   */
  fold(fragment) {
    return this.change(() => this.refitting.folding.fold(fragment));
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
