/** @import { Content, Item, ItemOf } from "../types.js" */
import { statusesIn } from "./conditions.js";

/** Finds a draft's items by id, and the actions that use a status. */
export class Lookup {
  /** @type {Map<string, Item>} */
  items = new Map();
  /** @type {Map<string, ItemOf<"action">[]>} */
  #setters = new Map();
  /** @type {Map<string, ItemOf<"action">[]>} */
  #readers = new Map();

  /** @param {Content} content */
  constructor(content) {
    /** @param {Item} item */
    const add = (item) => this.items.set(item.entry.id, item);
    for (const object of content) {
      add({ kind: "object", entry: object, object, siblings: content });
      for (const variable of object.variables) {
        add({ kind: "variable", entry: variable, object, siblings: object.variables });
        const siblings = variable.statuses;
        for (const entry of siblings) add({ kind: "status", entry, object, variable, siblings });
      }
      for (const entry of object.actions) {
        /** @type {ItemOf<"action">} */
        const item = { kind: "action", entry, object, siblings: object.actions };
        add(item);
        file(this.#setters, entry.outcomes.flat(), item);
        file(this.#readers, statusesIn(entry.pre), item);
      }
    }
  }

  /** @param {string} id */
  status(id) {
    return /** @type {ItemOf<"status">} */ (this.items.get(id));
  }

  /**
   * @template {Item["kind"]} Kind
   * @param {Kind} kind
   */
  all(kind) {
    return /** @type {ItemOf<Kind>[]} */ ([...this.items.values()].filter((i) => i.kind === kind));
  }

  /** The actions that set any of these. @param {string[]} statuses */
  setters(statuses) {
    return [...new Set(statuses.flatMap((id) => this.#setters.get(id) ?? []))];
  }

  /** The actions whose conditions name any of these. @param {string[]} statuses */
  readers(statuses) {
    return [...new Set(statuses.flatMap((id) => this.#readers.get(id) ?? []))];
  }

  /** The statuses that actions use although they are gone. */
  get missing() {
    return [...this.#setters.keys(), ...this.#readers.keys()].filter((id) => !this.items.has(id));
  }
}

/**
 * @param {Map<string, ItemOf<"action">[]>} index
 * @param {string[]} statuses
 * @param {ItemOf<"action">} action
 */
function file(index, statuses, action) {
  for (const id of statuses) index.get(id)?.push(action) ?? index.set(id, [action]);
}

/** The ids of the statuses that go when the item does. @param {Item} item */
export function statusesOf(item) {
  if (item.kind === "action") return [];
  if (item.kind === "status") return [item.entry.id];
  const variables = item.kind === "object" ? item.entry.variables : [item.entry];
  return variables.flatMap((variable) => variable.statuses.map((each) => each.id));
}
