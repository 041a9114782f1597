/** @import { EventBus, ModdleElement, Modeler } from "../../types.js" */
/** @import { Autosave } from "./Autosave.js" */
import { signal } from "@preact/signals";
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { runJob } from "../../api/jobs.js";

const FOR_READERS = ["name", "text", "documentation"];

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
      const meaning = JSON.stringify(meaningOf(modeler.getDefinitions()?.rootElements));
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
 * @param {ModdleElement} value an element, a list or a plain value
 * @returns {unknown} all that it holds, but for what only people read
 */
function meaningOf(value) {
  if (Array.isArray(value)) return value.map(meaningOf);
  if (!value?.$descriptor?.properties) return value?.$type ?? value;
  const namesMatter = is(value, "bpmn:EventDefinition");
  /** @type {{ name: string, isReference?: boolean }[]} */
  const properties = value.$descriptor.properties;
  const held = properties
    .filter(({ name }) => namesMatter || !FOR_READERS.includes(name))
    .flatMap(({ name, isReference }) =>
      [value[name] ?? []].flat().map((each) => [name, isReference ? each?.id : meaningOf(each)]),
    );
  return [value.$type, held];
}
