/** @import { EventBus, ModdleElement, Modeler } from "../../types.js" */
/** @import { Autosave } from "./Autosave.js" */
import { signal } from "@preact/signals";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { runJob } from "../../api/jobs.js";

/** Words, lanes, and lists that only repeat what the flows say. */
const IRRELEVANT = ["name", "text", "documentation", "laneSets", "incoming", "outgoing"];

/** Runs the server's jobs on the diagram on screen, and tells when their answers are outdated. */
export class DiagramJobs {
  static $inject = ["autosave", "bpmnjs", "eventBus"];

  /** Counts the changes that can alter a run. Moving and renaming are none. */
  edition = signal(0);

  /**
   * @param {Autosave} autosave
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   */
  constructor(autosave, modeler, eventBus) {
    this.autosave = autosave;
    let known = "";
    eventBus.on(["commandStack.changed", "import.done"], () => {
      const meaning = modeler.getDefinitions()?.rootElements?.map(meaningOf).join();
      if (meaning !== known) this.edition.value++;
      known = meaning;
    });
    autosave.process.model.subscribe(() => this.edition.value++);
  }

  /** @type {typeof runJob} */
  run = async (kind, question, options) => {
    const diagram = await this.autosave.reference();
    options.signal.throwIfAborted();
    return runJob(kind, { process: this.autosave.process.id, ...diagram, ...question }, options);
  };
}

/**
 * All that an element holds which can bear on a run, whatever the order of its parts.
 * @param {ModdleElement} value an element or a plain value
 * @returns {string}
 */
function meaningOf(value) {
  if (!value?.$descriptor?.properties) return JSON.stringify(value?.$type ?? value);
  const namesMatter = is(value, "bpmn:EventDefinition");
  /** @type {{ name: string, isReference?: boolean }[]} */
  const properties = value.$descriptor.properties;
  const held = properties
    .filter(({ name }) => namesMatter || !IRRELEVANT.includes(name))
    .flatMap(({ name, isReference }) =>
      [value[name] ?? []]
        .flat()
        .map((each) => `${name}=${isReference ? each?.id : meaningOf(each)}`),
    );
  return `${value.$type}(${held.sort().join()})`;
}
