/** @import { Connection, Element, Modeling, Shape } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo } from "../../bpmn/geometry.js";
import { connectionsAt } from "./edits/contents.js";
import { asGiven } from "./hints.js";

/**
 * Gives all that ties some shapes to the rest of the diagram to their successors, and removes them.
 * @param {Modeling} modeling
 * @param {Shape[]} old
 * @param {Shape} entry takes what comes in
 * @param {Shape} exit takes what goes out
 * @param {Set<Element>} [spared] shapes that only lose their ties, and ties that they keep
 */
export function handOver(modeling, old, entry, exit, spared = new Set()) {
  const isOld = (/** @type {unknown} */ shape) => old.includes(/** @type {Shape} */ (shape));
  const connections = connectionsAt(old).filter((each) => !spared.has(each));
  const ties = connections.filter(
    ({ source, target }) => old.length === 1 || !isOld(source) || !isOld(target),
  );
  const defaultFlow = ties.find(
    (tie) => isOld(tie.source) && tie.source?.businessObject.default === tie.businessObject,
  );

  const events = /** @type {Shape[]} */ (old.flatMap((shape) => shape.attachers));
  for (const event of events.filter((each) => !isOld(each) && !spared.has(each)))
    modeling.updateAttachment(event, entry);
  for (const tie of ties) {
    const [source, target] = /** @type {Shape[]} */ ([tie.source, tie.target]);
    // An annotation says nothing about the order of things, so it goes to the nearer end.
    const [into, outOf] = is(tie, "bpmn:Association")
      ? Array(2).fill(nearerOf(entry, exit, tie, isOld(source) ? target : source))
      : [entry, exit];
    reconnect(modeling, tie, isOld(source) ? outOf : source, isOld(target) ? into : target);
  }
  if (defaultFlow) modeling.updateProperties(exit, { default: defaultFlow.businessObject });

  remove(
    modeling,
    connections.filter((each) => !ties.includes(each)),
    old.filter((shape) => !spared.has(shape)),
  );
}

/**
 * @param {Modeling} modeling
 * @param {Connection[]} connections
 * @param {Shape[]} shapes each before those that it holds
 */
function remove(modeling, connections, shapes) {
  // Flows go first, or bpmn-js would bridge each gap that a removed node leaves.
  for (const each of connections) if (each.parent) modeling.removeConnection(each);
  // With this hint, the other lanes of a sub-process do not grow into the room of one that goes.
  for (const shape of shapes.toReversed())
    if (shape.parent) modeling.removeShape(shape, { nested: true });
}

/**
 * bpmn-js points a data input at a new placeholder when it is reconnected, and again when that is
 * undone. Writing the present values before and after makes both directions end with them.
 *
 * @param {Modeling} modeling
 * @param {Connection} connection
 * @param {Shape} source
 * @param {Shape} target
 */
export function reconnect(modeling, connection, source, target) {
  const { businessObject: own, target: formerTarget } = connection;
  const { targetRef } = own;
  /** @param {Shape} activity */
  function inputKeeper(activity) {
    const properties = [...activity.businessObject.get("properties")];
    return () => {
      modeling.updateModdleProperties(connection, own, { targetRef });
      modeling.updateModdleProperties(activity, activity.businessObject, {
        properties: [...properties],
      });
    };
  }
  const isInput = is(connection, "bpmn:DataInputAssociation");
  const keepInHeir = isInput && hasInput(target, targetRef) && inputKeeper(target);
  if (isInput) inputKeeper(/** @type {Shape} */ (formerTarget))();
  modeling.reconnect(connection, source, target, connection.waypoints, asGiven());
  if (keepInHeir) keepInHeir();
}

/**
 * @param {Shape} activity
 * @param {unknown} input
 */
function hasInput({ businessObject: own }, input) {
  return [...own.get("properties"), ...(own.ioSpecification?.get("dataInputs") ?? [])].includes(
    input,
  );
}

/**
 * @param {Shape} entry
 * @param {Shape} exit
 * @param {Connection} association
 * @param {Shape} other its far end
 */
function nearerOf(entry, exit, association, other) {
  const point = other.waypoints ? association.waypoints[0] : centre(other);
  return distanceTo(entry, point) <= distanceTo(exit, point) ? entry : exit;
}
