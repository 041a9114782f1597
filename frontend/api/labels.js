/** @import { ActionName, ModelId } from "./types.js" */
import { objectIn } from "../bpmn/request.js";
import { listed } from "../ui/words.js";
import { fetchObject, findByName } from "./catalog.js";

const ANY_OF = new Intl.ListFormat("en-GB", { type: "disjunction" });

/** @param {string[]} phrases */
export const anyOf = (phrases) => ANY_OF.format(phrases);

/**
 * The labels of a fact's three names, or the names themselves if the model lacks it.
 * @param {ModelId} model
 * @param {string} fact
 */
export async function labelsOf(model, fact) {
  const object = await fetchObject(model, objectIn(fact));
  const values = (object?.variables ?? []).flatMap((variable) =>
    variable.values.map((value) => ({ variable, value })),
  );
  const found = findByName(values, fact, ({ value }) => value.fact);
  const [objectName, variable = "", value = ""] = fact.split(/[.:]/);
  return {
    fact,
    object: object?.label ?? objectName,
    variable: found?.variable.label ?? variable,
    value: found?.value.label ?? value,
  };
}

/**
 * The action's label, or its name if the model lacks it.
 * @param {ModelId} model
 * @param {ActionName} named
 */
export async function actionLabel(model, { object, action }) {
  const actions = (await fetchObject(model, object))?.actions;
  return actions?.find(({ name }) => name === action)?.label ?? action;
}

/**
 * One sentence for each object: "Purchase Order: Status is Ordered and Approval is Granted".
 * @param {ModelId} model
 * @param {string[]} facts
 */
export async function inSentences(model, facts) {
  const labels = await Promise.all(facts.map((fact) => labelsOf(model, fact)));
  return [...new Set(labels.map(({ object }) => object))].map((object) => {
    const own = labels.filter((each) => each.object === object);
    return `${object}: ${listed(own.map(({ variable, value }) => `${variable} is ${value}`))}`;
  });
}

/**
 * A step that nobody has named is called after its goal.
 * @param {ModelId} model
 * @param {string | undefined} name
 * @param {string[]} goal
 */
export async function nameOrGoal(model, name, goal) {
  return name && name !== "New step" ? name : (await inSentences(model, goal)).join("; ");
}
