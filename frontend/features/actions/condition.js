/** @import { ModelId } from "../../api/types.js" */
/** @import { Connection } from "../../types.js" */
import { labelsOf } from "../../api/labels.js";

/** @typedef {{ fact: string, negated: boolean }} Literal */
/** @typedef {Literal[][]} Condition holds if all literals of any one of its alternatives do */

const FACT = /[^\s().:]+\.[^\s().:]+:[^\s().:]+/g;
const LITERAL = new RegExp(`^(NOT\\s+)?(${FACT.source})$`, "i");

/**
 * A flow's `sam:when`, which is "" if it has none.
 * @param {Connection} flow
 * @returns {string}
 */
export const formulaOn = (flow) => flow.businessObject.get("sam:when")?.trim() ?? "";

/** @param {string} formula */
export const factsIn = (formula) => formula.match(FACT) ?? [];

/**
 * @param {Connection} flow
 * @returns {Condition | null} null if its formula is more than the menus can say
 */
export function conditionOn(flow) {
  const formula = formulaOn(flow);
  const alternatives = (formula ? formula.split(/\s+OR\s+/i) : []).map((alternative) =>
    alternative.split(/\s+AND\s+/i).map((text) => {
      const [, not, fact = ""] = text.match(LITERAL) ?? [];
      return { fact, negated: Boolean(not) };
    }),
  );
  return alternatives.flat().every(({ fact }) => fact) ? alternatives : null;
}

/** @param {Condition} condition */
export function asFormula(condition) {
  return condition
    .map((all) => all.map(({ fact, negated }) => (negated ? `NOT ${fact}` : fact)).join(" AND "))
    .join(" OR ");
}

/**
 * What puts conditions and formulas over these facts into words.
 * @param {ModelId} model
 * @param {string[]} facts
 */
export async function wordingFor(model, facts) {
  const found = await Promise.all(facts.map((fact) => labelsOf(model, fact)));
  const labels = Object.fromEntries(found.map((each) => [each.fact, each]));

  /** @param {Literal} literal */
  function literal({ fact, negated }) {
    const { variable, object, value } = labels[fact];
    return `${variable} of ${object} is ${negated ? "not " : ""}${value}`;
  }
  return {
    literal,
    /** @param {Condition} condition */
    condition: (condition) => condition.map((all) => all.map(literal).join(" and ")).join(", or "),
    /** @param {string} formula */
    formula: (formula) =>
      formula.replace(
        new RegExp(`(NOT\\s+)?(${FACT.source})|\\b(?:AND|OR|NOT)\\b`, "gi"),
        (word, not, fact) => (fact ? literal({ fact, negated: Boolean(not) }) : word.toLowerCase()),
      ),
  };
}
