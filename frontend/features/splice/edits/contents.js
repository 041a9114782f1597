/** @import { Fragment } from "../../../bpmn/fragments.js" */
/** @import { Connection, Element, ElementRegistry, Shape } from "../../../types.js" */
import { getPlaneIdFromShape } from "bpmn-js/lib/util/DrilldownUtil.js";
import { is, isAny } from "bpmn-js/lib/util/ModelUtil.js";

import { additionsTo } from "../../../bpmn/fragments.js";
import { flowsOf, successorsOf } from "../../../bpmn/order.js";

/**
 * A fragment's shapes, with what users drew between them and all that its sub-processes hold.
 * @param {Fragment} fragment
 * @param {ElementRegistry} registry
 * @param {Set<Element>} [closed] sub-processes not to look into
 */
export function contentsOf(fragment, registry, closed = new Set()) {
  const contents = new Set([...fragment.parts, ...additionsTo(fragment)]);
  for (const shape of contents) {
    if (!closed.has(shape)) shapesIn(shape, registry).forEach((each) => contents.add(each));
  }
  return [...contents];
}

/**
 * The shapes right inside another, be it expanded or collapsed. Labels do not count.
 * @param {Shape} shape
 * @param {ElementRegistry} registry
 */
export function shapesIn(shape, registry) {
  const plane = is(shape, "bpmn:SubProcess") && registry.get(getPlaneIdFromShape(shape));
  const children = /** @type {Element[]} */ ((plane || shape).children ?? []);
  return /** @type {Shape[]} */ (children.filter((each) => !each.waypoints && !each.labelTarget));
}

/**
 * A boundary event and the nodes that only it leads to, and the other nodes that they lead on to.
 * @param {Shape} event
 */
export function handlerAt(event) {
  const reached = new Set([event]);
  for (const node of reached) {
    for (const next of successorsOf(node)) if (next !== event.host) reached.add(next);
  }
  const isShared = (/** @type {Shape} */ node) =>
    node !== event &&
    [node.host, ...flowsOf(node, "incoming").map((flow) => flow.source)].some(
      (before) => before && !reached.has(/** @type {Shape} */ (before)),
    );
  for (let shared; (shared = [...reached].find(isShared));) reached.delete(shared);
  const nodes = [...reached];
  const leadsTo = nodes
    .flatMap(successorsOf)
    .filter((next) => next !== event.host && !reached.has(next));
  return { nodes, leadsTo };
}

/**
 * The notes and data that are tied to these shapes and to nothing else.
 * @param {Shape[]} shapes
 */
export function artefactsOf(shapes) {
  const kinds = ["bpmn:TextAnnotation", "bpmn:DataObjectReference", "bpmn:DataStoreReference"];
  return [...new Set(shapes.flatMap(neighboursOf))].filter(
    (other) =>
      isAny(other, kinds) &&
      !shapes.includes(other) &&
      neighboursOf(other).every((each) => shapes.includes(each)),
  );
}

/**
 * @param {Shape[]} shapes
 * @returns {Connection[]} all that begin or end at one of them
 */
export function connectionsAt(shapes) {
  const all = shapes.flatMap((shape) => [...shape.incoming, ...shape.outgoing]);
  return /** @type {Connection[]} */ ([...new Set(all)]);
}

/** @param {Connection} connection */
export function endsOf({ source, target }) {
  return /** @type {Shape[]} */ ([source, target]);
}

/** @param {Shape} shape */
function neighboursOf(shape) {
  return connectionsAt([shape])
    .flatMap(endsOf)
    .filter((end) => end !== shape);
}
