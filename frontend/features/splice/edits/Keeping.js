/** @import { BpmnFactory, Connection, ElementRegistry, ModdleElement, Parent, Shape } from "../../../types.js" */
/** @import { Drafting } from "../Drafting.js" */
/** @import { PlanNode } from "../DrawnPlan.js" */
/** @import { Edits, KeptTask } from "./Edits.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { bottom, boxAround, centre, shifted, shiftedBox } from "../../../bpmn/geometry.js";
import { isNode, planeOf } from "../../../bpmn/nesting.js";
import { GENERATED_NOTE } from "../../../bpmn/wording.js";
import { reconnect } from "../handover.js";
import { fits } from "../rerouting.js";
import { endsOf } from "./contents.js";

/** Carries the tasks of a fragment, with all that users gave them, over into a new plan. */
export class Keeping {
  static $inject = ["drafting", "bpmnFactory", "elementRegistry"];

  /**
   * @param {Drafting} drafting
   * @param {BpmnFactory} factory
   * @param {ElementRegistry} registry
   */
  constructor(drafting, factory, registry) {
    this.drafting = drafting;
    this.space = drafting.space;
    this.modeling = drafting.modeling;
    this.factory = factory;
    this.registry = registry;
  }

  /**
   * Before the plan is drawn: each task takes on what the plan says of it.
   * @param {Edits} edits
   */
  prepare({ kept }) {
    for (const { task, nodes } of kept) {
      const [node, ...copies] = nodes;
      for (const copy of copies) this.#imitate(copy, task.businessObject);
      const { fails, role } = node.businessObject;
      const own = task.businessObject;
      if (Boolean(fails) !== Boolean(own.fails)) {
        const [stroke, fill] = ["border-color", "background-color"].map((name) =>
          node.di.get(name),
        );
        this.modeling.setColor([task], { stroke, fill });
      }
      const notes = fails !== own.fails && { documentation: this.#notesFor(node, own) };
      this.modeling.updateProperties(task, { fails, role, ...notes });
    }
  }

  /**
   * After the plan is drawn: what hangs on each task follows it.
   * @param {Edits} edits
   * @param {Parent} outer what held the fragment
   */
  follow({ kept }, outer) {
    for (const { task, box } of kept) if (task.width < box.width) this.space.widen(task, box.width);
    for (const each of kept) this.#bringRiders(each, outer);
  }

  /**
   * @param {KeptTask} kept
   * @param {Parent} outer
   */
  #bringRiders({ task, box, riders, connections }, outer) {
    const { drafting, space } = this;
    const own = [task, ...riders];
    const isInner = (/** @type {Connection} */ each) =>
      endsOf(each).every((end) => own.includes(end));
    const shiftAt = (/** @type {number} */ y) => ({
      x: task.x - box.x,
      y: y < centre(box).y ? task.y - box.y : bottom(task) - bottom(box),
    });
    const placeOf = (/** @type {Shape} */ shape) => shiftedBox(shape, shiftAt(centre(shape).y));
    const lineOf = (/** @type {Connection} */ { waypoints }) =>
      waypoints.map((point) => shifted(point, shiftAt(point.y)));

    const inner = connections.filter(isInner);
    const labels = /** @type {Shape[]} */ ([...riders, ...inner].flatMap((each) => each.labels));
    const shapes = [...riders, ...labels];
    const needed = boxAround([task, ...shapes.map(placeOf), ...inner.flatMap(lineOf)]);
    const crooked = riders.length > 0 ? space.clearBeside(task, needed) : [];
    const parent = /** @type {Parent} */ (task.parent);
    for (const shape of shapes) drafting.putDown(shape, placeOf(shape), parent);
    for (const connection of inner) drafting.layDown(connection, lineOf(connection), parent);
    for (const node of riders.filter(isNode)) this.#join(node, task);

    const ties = connections.filter((each) => each.hidden);
    for (const tie of ties) this.#tie(tie, own, outer);
    const here = planeOf(task).shapes;
    const spoilt = [...inner.filter((each) => is(each, "bpmn:SequenceFlow")), ...ties].filter(
      (each) => !fits(each, here),
    );
    if (riders.length > 0)
      space.mend(
        own.filter((each) => here.includes(each)),
        crooked,
        inner,
      );
    for (const connection of spoilt) space.route(connection);
  }

  /**
   * A handler is part of the same fragment as its task.
   * @param {Shape} node
   * @param {Shape} task
   */
  #join(node, task) {
    const { partOf } = task.businessObject;
    const isOwn = node.host && !node.businessObject.eventDefinitions?.some(isError);
    if (!isOwn) this.modeling.updateProperties(node, { partOf });
  }

  /**
   * What ties a task to the rest of the diagram cannot reach into a sub-process, and ends on that.
   * @param {Connection} tie
   * @param {Shape[]} own the task and its riders
   * @param {Parent} outer
   */
  #tie(tie, own, outer) {
    for (const each of [tie, ...tie.labels]) each.hidden = false;
    const [source, target] = endsOf(tie).map((end) => {
      if (!own.includes(end) || end.parent === outer) return end;
      const holder = this.#outermostAround(end, outer);
      if (!end.host || !is(tie, "bpmn:SequenceFlow")) return holder;
      this.modeling.updateAttachment(end, holder);
      this.drafting.putDown(end, { x: holder.x + 8, y: bottom(holder) - end.height / 2 }, outer);
      const label = /** @type {Shape | undefined} */ (end.label);
      if (label) this.drafting.putDown(label, { x: end.x + end.width, y: bottom(end) }, outer);
      return end;
    });
    if (source !== tie.source || target !== tie.target)
      reconnect(this.modeling, tie, source, target);
  }

  /**
   * @param {Shape} shape
   * @param {Parent} outer
   * @returns {Shape}
   */
  #outermostAround(shape, outer) {
    const owner = (shape.host ?? shape).businessObject.$parent;
    const holder = /** @type {Shape} */ (this.registry.get(owner.id));
    return holder.parent === outer ? holder : this.#outermostAround(holder, outer);
  }

  /**
   * A further task for the same action gets the type, name and description of the first.
   * @param {PlanNode} node
   * @param {ModdleElement} model
   */
  #imitate(node, model) {
    if (!is(model, "bpmn:Task")) return;
    const { object, action, fails, role } = node.businessObject;
    const documentation = this.#notesFor(node, model);
    const attributes = { name: model.name, object, action, fails, role, documentation };
    node.businessObject = node.di.bpmnElement = this.factory.create(model.$type, attributes);
    node.di.id = `${node.businessObject.id}_di`;
  }

  /**
   * What users wrote about a task, and what the new plan says of its failures.
   * @param {PlanNode} node
   * @param {ModdleElement} task
   */
  #notesFor(node, task) {
    const textsOf = (/** @type {ModdleElement} */ owner) =>
      /** @type {ModdleElement[]} */ (owner.get("documentation")).map(({ text = "" }) => text);
    return [
      ...textsOf(task).map((text) => text.replace(GENERATED_NOTE, "")),
      ...textsOf(node.businessObject),
    ]
      .filter(Boolean)
      .map((text) => this.factory.create("bpmn:Documentation", { text }));
  }
}

/** @param {ModdleElement} definition */
function isError(definition) {
  return is(definition, "bpmn:ErrorEventDefinition");
}
