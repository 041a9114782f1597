/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { BpmnFactory, Canvas, Connection, Element, ElementRegistry, Moddle, Modeler, Rect, Shape } from "../../types.js" */
/** @import { Insertion } from "./Insertion.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { boxAround, centre, distanceTo, overlap, plainBox } from "../../bpmn/geometry.js";
import { laneOf, lanesBeside } from "../../bpmn/lanes.js";
import { isFrame, planeOf } from "../../bpmn/nesting.js";
import { flowsOf } from "../../bpmn/order.js";
import { asAttributes, ownRequestOn } from "../../bpmn/request.js";
import { passOnBelongings } from "./belongings.js";
import { isMarked, NO_MARKS } from "./branchMarks.js";
import { connectionsAt, contentsOf, endsOf } from "./edits/contents.js";
import { restoreStep } from "./formerStep.js";
import { handOver } from "./handover.js";
import { asGiven } from "./hints.js";
import { boxInPlaceOf, hangOn } from "./shrinking.js";

const ID = /^[a-z_][\w.-]*$/i;
const UNMOVED = { x: 0, y: 0 };

/** Turns a fragment back into the step that it was composed for. */
export class Folding {
  static $inject = ["insertion", "bpmnFactory", "moddle", "bpmnjs", "elementRegistry", "canvas"];

  /**
   * @param {Insertion} insertion
   * @param {BpmnFactory} bpmnFactory
   * @param {Moddle} moddle
   * @param {Modeler} modeler
   * @param {ElementRegistry} registry
   * @param {Canvas} canvas
   */
  constructor(insertion, bpmnFactory, moddle, modeler, registry, canvas) {
    this.insertion = insertion;
    this.modeling = insertion.modeling;
    this.space = insertion.space;
    this.bpmnFactory = bpmnFactory;
    this.moddle = moddle;
    this.modeler = modeler;
    this.registry = registry;
    this.canvas = canvas;
  }

  /**
   * A boundary event that a user drew moves to the step, unless it leads back into the fragment or
   * is inside its sub-process.
   *
   * @param {Fragment} fragment
   * @param {Set<Element>} [spared] what is not to be removed
   * @param {Element[]} [lifted] those of them that are about to be put down elsewhere
   */
  fold(fragment, spared = new Set(), lifted = []) {
    const { holder, parts } = fragment;
    const [first] = parts;
    const isSubProcess = first.businessObject === holder;
    const restored = restoreStep(holder, this.modeler.getDefinitions(), this.bpmnFactory);
    if (isSubProcess) passOnBelongings(first, restored.step);
    const attributes = { name: holder.name, ...asAttributes(ownRequestOn(holder)) };
    for (const [name, value] of Object.entries(attributes)) restored.step.set(name, value);

    const shapes = /** @type {Shape[]} */ ([...spared].filter((each) => !each.waypoints));
    const old = [...new Set([...contentsOf(fragment, this.registry, spared), ...shapes])];
    const events = /** @type {Shape[]} */ (old.flatMap((each) => each.attachers)).filter(
      (event) => !old.includes(event),
    );
    const stays = isSubProcess && first.collapsed;
    const box = stays
      ? boxAround([first])
      : inLane(boxInPlaceOf(first, events.length), restored.lane, parts);
    const former = planeOf(first).shapes.filter((each) => old.includes(each));
    const formerBoxes = former.map(plainBox);
    // A plane that is on show cannot be removed.
    this.canvas.setRootElement(/** @type {any} */ (this.canvas.findRoot(first)));
    this.#unmarkWaysOut(old, spared);
    const step = this.insertion.addBeside(first, restored.step, box);
    this.#lift(lifted, holder.id, step);
    handOver(this.modeling, old, step, step, spared);
    this.#dropDoubleFlows(step);
    if (!stays) hangOn(this.space, events, step);
    const id = isSubProcess ? holder.id : restored.id;
    if (typeof id === "string" && ID.test(id) && !this.moddle.ids.assigned(id)) {
      this.modeling.updateProperties(step, { id });
    }
    this.space.closeAround(step, formerBoxes);
    return step;
  }

  /**
   * Takes elements out of the fragment and its sub-processes, and hides them so that they take up
   * no room. They keep all that they have, and `Drafting` puts them down again.
   *
   * @param {Element[]} elements
   * @param {string} fragment its id
   * @param {Shape} step
   */
  #lift(elements, fragment, step) {
    const { modeling } = this;
    const parent = /** @type {Shape} */ (step.parent);
    const all = [...elements, ...elements.flatMap((each) => each.labels)];
    for (const element of /** @type {Shape[]} */ (all)) {
      if (element.businessObject.partOf === fragment && !element.labelTarget)
        modeling.updateProperties(element, { partOf: undefined });
      element.hidden = true;
      const holder = /** @type {Element} */ (element.parent);
      const isInside = is(holder, "bpmn:SubProcess") && holder !== parent;
      if (!isInside || elements.includes(holder) || holder === this.canvas.findRoot(step)) continue;
      this.insertion.updater.house(element.businessObject, step);
      if (element.waypoints) modeling.moveConnection(/** @type {any} */ (element), UNMOVED, parent);
      else modeling.moveShape(element, UNMOVED, parent, undefined, asGiven());
    }
  }

  /**
   * The flow that leaves a plan from its last gateway has no outcome to stand for any more.
   * @param {Shape[]} old
   * @param {Set<Element>} spared
   */
  #unmarkWaysOut(old, spared) {
    for (const flow of connectionsAt(old).filter((each) => !spared.has(each))) {
      const [source, target] = endsOf(flow);
      if (old.includes(source) && !old.includes(target) && isMarked(flow.businessObject))
        this.modeling.updateProperties(flow, NO_MARKS);
    }
  }

  /**
   * Flows from or to several parts may now join the same two nodes.
   * @param {Shape} step
   */
  #dropDoubleFlows(step) {
    const flows = [...new Set([...flowsOf(step, "incoming"), ...flowsOf(step, "outgoing")])];
    const isPlain = (/** @type {Connection} */ { businessObject: own }) =>
      !own.name && !own.conditionExpression && own.sourceRef.default !== own;
    const doubles = flows
      .filter(isPlain)
      .filter((flow, index, plain) =>
        plain
          .slice(0, index)
          .some(({ source, target }) => source === flow.source && target === flow.target),
      );
    for (const flow of doubles) this.modeling.removeConnection(flow);
  }
}

/**
 * Moves a step's box into the lane that it came from, level with a neighbour there.
 * @param {Rect} box
 * @param {unknown} id of the lane
 * @param {Shape[]} parts
 */
function inLane(box, id, parts) {
  const lane = lanesBeside(parts[0]).find((each) => each.id === id);
  if (!lane || lane === laneOf(parts[0])) return box;
  const neighbours = connectionsAt(parts).flatMap(endsOf);
  const row = [...neighbours.filter((each) => !parts.includes(each)), ...parts]
    .map(centre)
    .find((middle) => distanceTo(lane, middle) === 0);
  const moved = { ...box, y: Math.round((row ?? centre(lane)).y - box.height / 2) };
  const isTaken = planeOf(lane).shapes.some(
    (other) =>
      !isFrame(other) && !parts.includes(other) && other !== lane.parent && overlap(other, moved),
  );
  return isTaken ? box : moved;
}
