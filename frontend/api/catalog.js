/** @import { BusinessObject, Model, ModelId, ObjectSummary } from "./types.js" */
import { request } from "./request.js";

/** @type {Map<string, Promise<any>>} */
const answers = new Map();

/**
 * A version of a model never changes, so each of its parts is fetched once.
 * @param {string} path
 */
function fetchOnce(path) {
  const answer = answers.get(path) ?? request("GET", path);
  answers.set(path, answer);
  answer.catch(() => answers.delete(path));
  return answer;
}

/** @returns {Promise<Model[]>} */
export async function fetchModels() {
  let page = await request("GET", "models/");
  const models = [...page.results];
  while (page.next) {
    page = await request("GET", `models/${new URL(page.next).search}`);
    models.push(...page.results);
  }
  return models;
}

/**
 * @param {ModelId} model
 * @returns {Promise<Model>}
 */
export function fetchModel(model) {
  return fetchOnce(`models/${model}/`);
}

/**
 * @param {ModelId} model
 * @returns {Promise<ObjectSummary[]>}
 */
export function fetchObjects(model) {
  return fetchOnce(`models/${model}/objects/`);
}

/**
 * @param {ModelId} model
 * @param {string} name in any letter case
 * @returns {Promise<BusinessObject | null>} null if the model has no such object
 */
export async function fetchObject(model, name) {
  const summary = findByName(await fetchObjects(model), name, (each) => each.name);
  if (!summary) return null;
  return fetchOnce(`models/${model}/objects/${encodeURIComponent(summary.name)}/`);
}

/**
 * Matches as the server does: exactly, or else without regard to case if that is unambiguous.
 * @template T
 * @param {T[]} items
 * @param {string} name
 * @param {(item: T) => string} nameOf
 */
export function findByName(items, name, nameOf) {
  const alike = items.filter((item) => nameOf(item).toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((item) => nameOf(item) === name);
}
