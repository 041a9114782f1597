// Answers one JSON question a line: Camunda's lint reports on a file, or an expression's value.
import { createRequire } from "node:module";
import { createInterface } from "node:readline";
import { stdin, stdout } from "node:process";
import { runInNewContext } from "node:vm";

import { BpmnModdle } from "bpmn-moddle";
import { evaluate } from "feelin";

const require = createRequire(import.meta.url);
const { Linter } = require("bpmnlint");
const NodeResolver = require("bpmnlint/lib/resolver/node-resolver");

const EXTENSIONS = {
  camunda7: { camunda: require("camunda-bpmn-moddle/resources/camunda.json") },
  camunda8: { zeebe: require("zeebe-bpmn-moddle/resources/zeebe.json") },
};
const modeler = require("modeler-moddle/resources/modeler.json");

const QUESTIONS = {
  async lint({ xml, engine, rules }) {
    const moddle = new BpmnModdle({ ...EXTENSIONS[engine], modeler });
    const { rootElement, warnings } = await moddle.fromXML(xml);
    const config = { extends: `plugin:camunda-compat/${rules}` };
    const reports = await new Linter({ config, resolver: new NodeResolver() }).lint(rootElement);
    return [
      ...warnings.map(({ message }) => message),
      ...Object.entries(reports).flatMap(([rule, found]) =>
        found.map(({ id, message }) => `${rule} at ${id}: ${message}`),
      ),
    ];
  },

  feel({ expression, variables }) {
    const { value, warnings } = evaluate(expression, variables);
    if (warnings.length) throw new Error(warnings[0].message);
    return value;
  },

  // But for its three words, the part of JUEL that conversions write is JavaScript.
  juel({ expression, variables }) {
    const operators = { and: "&&", or: "||", not: "!" };
    const code = expression.replace(
      /'[^']*'|\b(?:and|or|not)\b/g,
      (word) => operators[word] ?? word,
    );
    return runInNewContext(code, variables);
  },
};

for await (const line of createInterface({ input: stdin })) {
  const { kind, ...question } = JSON.parse(line);
  let answer;
  try {
    answer = { value: await QUESTIONS[kind](question) };
  } catch (error) {
    answer = { error: String(error) };
  }
  stdout.write(`${JSON.stringify(answer)}\n`);
}
