/** @import { LifeCycle, Transition } from "../../types.js" */
/** @import { BusinessObject, Variable } from "../types.js" */
/** @import { Lookup } from "./Lookup.js" */
import { mayBe } from "./conditions.js";
import { itemWords } from "./wording.js";

/**
 * A variable's life cycle as the server gives it for a published model, but with ids for names.
 * @param {Variable} variable
 * @param {BusinessObject} object
 * @param {Lookup} lookup
 * @returns {LifeCycle}
 */
export function lifeCycleOf({ id, label, initial, statuses }, object, lookup) {
  const ids = statuses.map((each) => each.id);
  /** @type {Map<string, Required<Transition>>} */
  const moves = new Map();
  for (const action of lookup.setters(ids)) {
    const { pre, outcomes } = action.entry;
    const allowed = ids.filter((status) =>
      mayBe(pre, (named) => (ids.includes(named[0]) ? named.includes(status) : undefined)),
    );
    for (const source of allowed.length === ids.length ? [null] : allowed) {
      for (const target of new Set(outcomes.flat().filter((each) => ids.includes(each)))) {
        const key = JSON.stringify([source, target]);
        const move = moves.get(key) ?? { source, target, actions: [], ids: [] };
        move.actions.push(itemWords(action, object));
        move.ids.push(action.entry.id);
        moves.set(key, move);
      }
    }
  }
  const values = statuses.map((each) => ({ name: each.id, fact: each.id, label: each.label }));
  return { name: id, label, initial, values, transitions: [...moves.values()] };
}
