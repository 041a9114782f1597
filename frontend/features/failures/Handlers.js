/** @import { Connection, ElementFactory, Modeling, Parent, Point, Rect, Selection, Shape } from "../../types.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { bottom, centre, overlap, right } from "../../bpmn/geometry.js";
import { asGiven } from "../splice/hints.js";

const RADIUS = 18;
/** From the task's lower edge to what handles its failure. */
const DROP = 66;
/** How far outside the edge an error event's middle is, which keeps it clear of a long name. */
const OVERHANG = 9;
const LABEL_ROOM = 24;
const CORRECTION_HEIGHT = 60;

/**
 * Adds the placeholders of the paper's section 4.2 straight below a red task. Each is one undoable
 * change, and leaves what the user has to fill in selected.
 */
export class Handlers {
  static $inject = ["modeling", "elementFactory", "selection", "splice"];

  /**
   * @param {Modeling} modeling
   * @param {ElementFactory} elementFactory
   * @param {Selection} selection
   * @param {Splice} splice
   */
  constructor(modeling, elementFactory, selection, splice) {
    this.modeling = modeling;
    this.elementFactory = elementFactory;
    this.selection = selection;
    this.splice = splice;
  }

  /**
   * A plain end event would leave parallel branches waiting, and a sub-process would go on as if
   * all were well. So this one terminates the process, or passes the error out of the sub-process.
   * @param {Shape} task
   */
  addEnd(task) {
    const nested = is(task.businessObject.$parent, "bpmn:SubProcess");
    const eventDefinitionType = `bpmn:${nested ? "Error" : "Terminate"}EventDefinition`;
    this.#add(task, 2 * RADIUS + LABEL_ROOM, (event) => {
      const box = square({ x: centre(event).x, y: bottom(task) + DROP + RADIUS });
      return this.#create(task, { type: "bpmn:EndEvent", eventDefinitionType }, "Stopped", box);
    });
  }

  /** @param {Shape} task */
  addCorrection(task) {
    this.#add(task, CORRECTION_HEIGHT, (event) => {
      const box = { ...below(task, 0), y: bottom(task) + DROP, height: CORRECTION_HEIGHT };
      const correction = this.#create(task, { type: "bpmn:Task" }, "Correct the data", box);
      const x = event.x - task.x > RADIUS ? task.x + RADIUS : right(task) - RADIUS;
      this.#connect(correction, task, { x, y: correction.y }, { x, y: bottom(task) });
      return correction;
    });
  }

  /**
   * @param {Shape} task
   * @param {number} height
   * @param {(event: Shape) => Shape} createTarget
   */
  #add(task, height, createTarget) {
    const added = this.splice.change(() => {
      this.splice.makeRoom(task, below(task, height));
      const event = this.#attach(task);
      const target = createTarget(event);
      const { x, y } = centre(event);
      this.#connect(event, target, { x, y: y + RADIUS }, { x, y: target.y });
      this.splice.space.move(/** @type {Shape} */ (event.label), { x: x + 10, y: y + RADIUS + 2 });
      const own = /** @type {Connection[]} */ ([...target.incoming, ...target.outgoing]);
      if (y > bottom(task)) this.splice.space.mend([event, target], [], own);
      else this.splice.space.mend([event, target], own);
      return target;
    });
    this.selection.select(added);
  }

  /** @param {Shape} task */
  #attach(task) {
    const xs = [Math.round(centre(task).x) + 4, right(task) - 8, task.x + 8];
    const places = [bottom(task) + OVERHANG, task.y - OVERHANG].flatMap((y) =>
      xs.map((x) => square({ x, y })),
    );
    const free = places.find((place) => !task.attachers.some((other) => overlap(place, other)));
    const kind = { type: "bpmn:BoundaryEvent", eventDefinitionType: "bpmn:ErrorEventDefinition" };
    return this.#create(task, kind, "Fails", free ?? places[0]);
  }

  /**
   * @param {Shape} task
   * @param {{ type: string, eventDefinitionType?: string }} kind
   * @param {string} name
   * @param {Rect} box
   */
  #create(task, kind, name, box) {
    const shape = this.elementFactory.createShape({ ...kind, ...box });
    shape.businessObject.set("sam:partOf", task.businessObject.get("sam:partOf"));
    const attach = kind.type === "bpmn:BoundaryEvent";
    const target = /** @type {Parent} */ (attach ? task : task.parent);
    this.modeling.createShape(shape, box, target, { attach, autoResize: false });
    this.modeling.updateLabel(shape, name);
    return shape;
  }

  /**
   * @param {Shape} source
   * @param {Shape} target
   * @param {Point[]} waypoints
   */
  #connect(source, target, ...waypoints) {
    const flow = this.modeling.connect(source, target, { type: "bpmn:SequenceFlow" });
    this.modeling.updateWaypoints(flow, waypoints, asGiven());
  }
}

/**
 * @param {Shape} task
 * @param {number} height
 */
function below(task, height) {
  return { x: task.x, y: bottom(task), width: task.width, height: DROP + height };
}

/** @param {Point} middle of an event */
function square({ x, y }) {
  return { x: x - RADIUS, y: y - RADIUS, width: 2 * RADIUS, height: 2 * RADIUS };
}
