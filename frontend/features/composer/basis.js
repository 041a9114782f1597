/** @import { ActionName, ModelId } from "../../api/types.js" */
import { fetchObject } from "../../api/catalog.js";
import { objectIn } from "../../bpmn/request.js";

/**
 * The variables that the actions of some objects read, then those that the actions of their
 * objects read, and so on.
 *
 * @param {ModelId} model
 * @param {string[]} names of the objects to begin with
 * @param {ActionName[]} [only] the actions that count, if not all do
 * @returns {Promise<{ objects: string[], reads: string[] }>} with all objects met on the way
 */
export async function basisOf(model, names, only) {
  /** @type {(object: string, action: string) => boolean} */
  const counts = (object, action) =>
    !only || only.some((each) => each.object === object && each.action === action);
  const objects = new Set(names);
  const reads = [];
  for (let next = [...objects]; next.length > 0;) {
    const fetched = await Promise.all(next.map((name) => fetchObject(model, name)));
    const read = fetched
      .filter((object) => object !== null)
      .flatMap(({ name, actions }) => actions.filter((each) => counts(name, each.name)))
      .flatMap((action) => action.reads);
    reads.push(...read);
    next = [...new Set(read.map(objectIn))].filter((name) => !objects.has(name));
    for (const name of next) objects.add(name);
  }
  return { objects: [...objects], reads };
}
