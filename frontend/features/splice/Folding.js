/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { BpmnFactory, Connection, Element, Moddle, Modeler, Modeling, Rect, Shape } from "../../types.js" */
/** @import { Insertion } from "./Insertion.js" */
/** @import { Space } from "./Space.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";
import { selfAndAllChildren } from "diagram-js/lib/util/Elements.js";

import { additionsTo } from "../../bpmn/fragments.js";
import { bottom, boxAround, centre, right, shiftBetween, shifted } from "../../bpmn/geometry.js";
import { isNode } from "../../bpmn/nesting.js";
import { flowsOf } from "../../bpmn/order.js";
import { asAttributes, ownRequestOn } from "../../bpmn/request.js";
import { passOnBelongings } from "./belongings.js";
import { restoreStep } from "./formerStep.js";
import { handOver } from "./handover.js";
import { TASK_SIZE } from "./Insertion.js";

const EVENT_SPACING = 44;
const ID = /^[a-z_][\w.-]*$/i;

/** Turns a fragment back into the step that it was composed for. */
export class Folding {
  static $inject = ["modeling", "bpmnFactory", "moddle", "bpmnjs", "insertion", "space"];

  /**
   * @param {Modeling} modeling
   * @param {BpmnFactory} bpmnFactory
   * @param {Moddle} moddle
   * @param {Modeler} modeler
   * @param {Insertion} insertion
   * @param {Space} space
   */
  constructor(modeling, bpmnFactory, moddle, modeler, insertion, space) {
    this.modeling = modeling;
    this.bpmnFactory = bpmnFactory;
    this.moddle = moddle;
    this.modeler = modeler;
    this.insertion = insertion;
    this.space = space;
  }

  /** @param {Fragment} fragment */
  fold(fragment) {
    const { holder, parts } = fragment;
    const [first] = parts;
    const isSubProcess = first.businessObject === holder;
    const restored = restoreStep(holder, this.modeler.getDefinitions(), this.bpmnFactory);
    if (isSubProcess) passOnBelongings(first, restored.step);
    const attributes = { name: holder.name, ...asAttributes(ownRequestOn(holder)) };
    for (const [name, value] of Object.entries(attributes)) restored.step.set(name, value);

    const old = contentsOf(fragment);
    const events = /** @type {Shape[]} */ (old.flatMap((each) => each.attachers)).filter(
      (event) => !old.includes(event),
    );
    const stays = isSubProcess && first.collapsed;
    const box = stays ? boxAround([first]) : boxInPlaceOf(first, events.length);
    const freed = right(boxAround(old)) - right(box);
    const step = this.insertion.addBeside(first, restored.step, box);
    handOver(this.modeling, old, step, step);
    this.#dropDoubleFlows(step);
    if (!stays) events.forEach((event, index) => this.#hang(event, step, index));
    const id = isSubProcess ? holder.id : restored.id;
    if (typeof id === "string" && ID.test(id) && !this.moddle.ids.assigned(id)) {
      this.modeling.updateProperties(step, { id });
    }
    this.space.mend([step], []);
    this.space.mend([step], this.space.closeAfter(step, freed));
    return step;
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

  /**
   * @param {Shape} event
   * @param {Shape} step
   * @param {number} index its place on the lower edge, from the right
   */
  #hang(event, step, index) {
    const x = right(step) - EVENT_SPACING * (index + 1);
    const shift = shiftBetween(event, { x, y: bottom(step) - event.height / 2 });
    for (const shape of /** @type {Shape[]} */ ([event, ...event.labels])) {
      this.space.move(shape, shifted(shape, shift));
    }
  }
}

/**
 * All shapes that go when the fragment is folded. A boundary event that a user drew stays, unless
 * it leads back into the fragment or is inside its sub-process.
 *
 * @param {Fragment} fragment
 */
function contentsOf(fragment) {
  const nodes = [...fragment.parts, ...additionsTo(fragment)];
  const holders = nodes.filter((node) => is(node, "bpmn:SubProcess"));
  const inside = /** @type {Element[]} */ (selfAndAllChildren(holders, false)).filter(isNode);
  return [...new Set([...nodes, ...inside])];
}

/**
 * @param {Shape} first the fragment's first node, or its expanded sub-process
 * @param {number} events how many must fit on the step
 * @returns {Rect}
 */
function boxInPlaceOf(first, events) {
  const start = /** @type {Element[]} */ (first.children).find(
    (each) => isNode(each) && is(each, "bpmn:StartEvent"),
  );
  const y = Math.round(centre(/** @type {Shape} */ (start ?? first)).y - TASK_SIZE.height / 2);
  const width = Math.max(TASK_SIZE.width, events * EVENT_SPACING + 8);
  return { x: first.x, y, width, height: TASK_SIZE.height };
}
