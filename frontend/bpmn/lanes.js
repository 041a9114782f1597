/** @import { Element, Shape } from "../types.js" */
import { collectLanes, getChildLanes } from "bpmn-js/lib/features/modeling/util/LaneUtil.js";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { centre, distanceTo } from "./geometry.js";
import { nameOf } from "./wording.js";

/**
 * The lanes of the process or sub-process that a node is in, each before the lanes around it.
 * @param {Shape} node
 * @returns {Shape[]}
 */
export function lanesBeside({ parent, businessObject: own }) {
  return collectLanes(/** @type {Shape} */ (parent)).filter(
    (lane) => ownerOf(lane.businessObject) === own.$parent,
  );
}

/**
 * The innermost lane that a node stands in.
 * @param {Shape} node
 */
export function laneOf(node) {
  return lanesBeside(node).find((lane) => distanceTo(lane, centre(node)) === 0);
}

/**
 * The lane beside a node that has a role's name, or was added for the role. Of several such lanes,
 * or of the lanes within one, it is the nearest.
 *
 * @param {string | undefined} role
 * @param {Shape} node
 */
export function laneFor(role, node) {
  if (!role) return undefined;
  const distance = (/** @type {Shape} */ lane) => distanceTo(lane, centre(node));
  return lanesBeside(node)
    .filter(({ businessObject: own }) => sameRole(nameOf(own), role) || sameRole(own.role, role))
    .flatMap((lane) => [...collectLanes(lane), lane])
    .filter((lane) => getChildLanes(lane).length === 0)
    .sort((one, other) => distance(one) - distance(other))
    .at(0);
}

/**
 * Letter case and spacing make no difference.
 * @param {string | undefined} one
 * @param {string | undefined} other
 */
export function sameRole(one = "", other = "") {
  const plain = (/** @type {string} */ name) => name.replace(/\s+/g, " ").trim().toLowerCase();
  return plain(one) === plain(other);
}

/**
 * @param {Element["businessObject"]} lane
 * @returns {Element["businessObject"]} the process or sub-process that it divides
 */
function ownerOf(lane) {
  const outer = lane.$parent?.$parent;
  return is(outer, "bpmn:Lane") ? ownerOf(outer) : outer;
}
