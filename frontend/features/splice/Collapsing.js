/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { Connection, ElementRegistry, ModdleElement, Shape } from "../../types.js" */
/** @import { DrawnPlan } from "./DrawnPlan.js" */
/** @import { Refitting } from "./Refitting.js" */
/** @import { Splice } from "./Splice.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { additionsTo } from "../../bpmn/fragments.js";
import { isNode } from "../../bpmn/nesting.js";
import { flowsOf } from "../../bpmn/order.js";
import { REMEMBERED } from "../../bpmn/sam.js";
import { titleOf } from "../../bpmn/wording.js";
import { belongingsOf } from "./belongings.js";
import { artefactsOf, connectionsAt, endsOf, handlerAt, shapesIn } from "./edits/contents.js";
import { liftedPlan } from "./edits/liftedPlan.js";

/** Moves an inline fragment into a collapsed sub-process and out again, with all its edits. */
export class Collapsing {
  static $inject = ["splice", "refitting", "elementRegistry"];

  /**
   * @param {Splice} splice
   * @param {Refitting} refitting
   * @param {ElementRegistry} registry
   */
  constructor(splice, refitting, registry) {
    this.splice = splice;
    this.insertion = splice.insertion;
    this.refitting = refitting;
    this.registry = registry;
  }

  /**
   * Why a fragment cannot be collapsed, in words; "" if it can.
   * @param {Fragment} fragment
   */
  obstacleTo(fragment) {
    if (fragment.parts[0].businessObject === fragment.holder) return "";
    const { shapes, first, last, into, outOf } = outlineOf(fragment);
    const [entering, leaving] = [
      into.find((flow) => flow.target !== first)?.target,
      outOf.find((flow) => flow.source !== last)?.source ??
        (outOf.length > 1 && is(last, "bpmn:Gateway") ? last : undefined),
    ];
    const at = (/** @type {ModdleElement} */ shape) => titleOf(shape.businessObject);
    if (entering) return `A sub-process has one way in, but a flow also enters at ${at(entering)}.`;
    if (leaving) return `A sub-process has one way out, but a flow also leaves at ${at(leaving)}.`;
    return shapes.length > 0 && last ? "" : "A sub-process needs a last step.";
  }

  /**
   * @param {Fragment} fragment
   * @returns {Shape} the sub-process
   */
  collapse(fragment) {
    const { holder, parts } = fragment;
    if (parts[0].businessObject === holder) return this.toggle(parts[0])[0];
    const { shapes, first, last, outOf, gateways } = outlineOf(fragment);
    const plan = liftedPlan(shapes, { first, last, onward: outOf[0] }, this.insertion.bpmnFactory);
    const inner = {
      holder,
      parts: [first, ...shapes.filter((each) => isNode(each) && each !== first)],
    };
    return this.splice.change(() => {
      for (const gateway of gateways)
        this.insertion.modeling.updateProperties(gateway, { partOf: undefined });
      const [subProcess] = this.#move(inner, plan, "collapsed");
      if (holder.name) this.splice.taskNames.rename(subProcess, holder.name);
      return subProcess;
    });
  }

  /**
   * The fragment becomes inline, unless the sub-process has something that only it can hold.
   * @param {Fragment} fragment a collapsed sub-process
   * @returns {Shape[]} what now stands there
   */
  expand(fragment) {
    const [subProcess] = fragment.parts;
    const shapes = withChildren(shapesIn(subProcess, this.registry)).filter(
      (each) => !is(each, "bpmn:Lane"),
    );
    const plain = (/** @type {string} */ type) =>
      shapes.filter(
        (each) =>
          is(each, type) &&
          each.businessObject.$parent === fragment.holder &&
          each.businessObject.get("eventDefinitions").length === 0,
      );
    const events = [plain("bpmn:StartEvent"), plain("bpmn:EndEvent")];
    const [[entering], [onward]] = events.map(connectionsAt);
    const isSimple =
      subProcess.type === "bpmn:SubProcess" &&
      belongingsOf(subProcess).length === 0 &&
      events.every((each) => each.length === 1 && connectionsAt(each).length === 1) &&
      entering !== onward;
    if (!isSimple) return this.toggle(subProcess);

    const [first, last] = [endsOf(entering)[1], endsOf(onward)[0]];
    const inside = shapes.filter((each) => !events.flat().includes(each));
    const plan = liftedPlan(inside, { first, last, onward }, this.insertion.bpmnFactory);
    return this.splice.change(() => {
      this.splice.addLanes(plan, [subProcess]);
      return this.#move(fragment, plan, "inline");
    });
  }

  /**
   * Expands or collapses any sub-process where it stands.
   * @param {Shape} subProcess
   */
  toggle(subProcess) {
    this.splice.change(() => this.insertion.modeling.toggleCollapse(subProcess));
    return [subProcess];
  }

  /**
   * @param {Fragment} fragment
   * @param {DrawnPlan} plan
   * @param {"inline" | "collapsed"} way
   */
  #move(fragment, plan, way) {
    const attributes = Object.fromEntries(
      ["name", ...REMEMBERED].map((name) => [name, fragment.holder.get(name)]),
    );
    const lifted = [...plan.nodes, ...plan.flows].flatMap(({ element }) => element ?? []);
    return this.refitting.refit(fragment, { spared: new Set(lifted), lifted }, (step) =>
      this.insertion[way](step, plan, attributes),
    );
  }
}

/**
 * What a sub-process around an inline fragment would hold, and the flows that would cross its edge.
 * The gateways that only gather the step's own flows stay outside.
 *
 * @param {Fragment} fragment
 */
function outlineOf(fragment) {
  const core = [...fragment.parts, ...additionsTo(fragment)];
  /** @type {(node: Shape, side: "incoming" | "outgoing") => boolean} */
  const gathers = (node, side) =>
    flowsOf(node, side).length > 1 &&
    flowsOf(node, side).every((flow) => endsOf(flow).some((end) => !core.includes(end)));
  const gateways = core.filter(
    (node) => is(node, "bpmn:Gateway") && (gathers(node, "incoming") || gathers(node, "outgoing")),
  );
  const main = core.filter((node) => !gateways.includes(node));
  const handlers = main
    .flatMap((node) => /** @type {Shape[]} */ (node.attachers).map(handlerAt))
    .flatMap(({ nodes }) => nodes);
  const nodes = withChildren([...new Set([...main, ...handlers])]);
  const shapes = [...nodes, ...artefactsOf(nodes)];
  const flows = connectionsAt(nodes).filter((each) => is(each, "bpmn:SequenceFlow"));
  const crossing = (/** @type {number} */ end) =>
    /** @type {Connection[]} */ (flows.filter((flow) => !nodes.includes(endsOf(flow)[end])));
  const [into, outOf] = [crossing(0), crossing(1)];
  const ordinary = main.filter((node) => !handlers.includes(node));
  const last =
    ordinary.findLast((node) => outOf.some((flow) => flow.source === node)) ??
    ordinary.findLast((node) => !is(node, "bpmn:EndEvent") && node.outgoing.length === 0);
  return { shapes, first: main[0], last: /** @type {Shape} */ (last), into, outOf, gateways };
}

/**
 * @param {Shape[]} shapes
 * @returns {Shape[]} each before what it shows inside itself
 */
function withChildren(shapes) {
  const inner = (/** @type {Shape} */ shape) =>
    /** @type {Shape[]} */ (shape.children.filter((each) => !each.waypoints && !each.labelTarget));
  return [...new Set(shapes.flatMap((shape) => [shape, ...withChildren(inner(shape))]))];
}
