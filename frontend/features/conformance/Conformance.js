/** @import { EventBus, ModdleElement, Modeler } from "../../types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { FragmentRecords } from "../fragments/FragmentRecords.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Problem, Report } from "./types.js" */
import { batch, computed, signal } from "@preact/signals";

import { onRecovery } from "../../api/outage.js";
import { ApiError, messageOf, request } from "../../api/request.js";

const PAUSE_MS = 200;
const RETRY_MS = 5000;

/** Has the diagram checked after each edit, one request at a time. */
export class Conformance {
  static $inject = [
    "bpmnjs",
    "eventBus",
    "openProcess",
    "diagramState",
    "autosave",
    "fragmentRecords",
  ];

  report = signal(/** @type {Report | null} */ (null));
  /** Whether the diagram has changed since the report. */
  stale = signal(true);
  error = signal("");
  openFinding = signal("");
  /** The problem whose run is shown. */
  open = computed(() =>
    this.report.value?.problems.find((problem) => problem.finding === this.openFinding.value),
  );
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #edits = 0;
  #asking = false;

  /**
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   * @param {OpenProcess} process
   * @param {DiagramState} diagram
   * @param {Autosave} autosave
   * @param {FragmentRecords} records
   */
  constructor(modeler, eventBus, process, diagram, autosave, records) {
    this.autosave = autosave;
    this.records = records;
    this.modeler = modeler;
    this.process = process;
    this.diagram = diagram;
    eventBus.on(["commandStack.changed", "import.done"], () => this.checkSoon());
    process.model.subscribe(() => this.#edits > 0 && this.checkSoon());
    onRecovery(() => this.error.value && this.checkSoon(0));
  }

  checkSoon(pause = PAUSE_MS) {
    this.#edits++;
    this.stale.value = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), pause);
  }

  /**
   * What a problem is about: something drawn, or a process.
   * @param {Problem} problem
   * @returns {ModdleElement | undefined}
   */
  elementOf({ element: id }) {
    /** @type {ModdleElement[]} */
    const roots = this.modeler.getDefinitions().rootElements;
    return this.diagram.find(id)?.businessObject ?? roots.find((root) => root.id === id);
  }

  /**
   * Notes on its element that a problem is accepted. Notes whose findings are gone are dropped.
   * @param {Problem} problem
   * @param {string} reason "" withdraws the acceptance
   */
  accept(problem, reason) {
    const element = this.elementOf(problem);
    const notes = [
      ...(this.report.value?.accepted ?? []).filter(
        (each) => each.element === problem.element && each.finding !== problem.finding,
      ),
      ...(reason ? [{ ...problem, reason }] : []),
    ];
    const text = notes.length > 0 ? JSON.stringify(notes, ["finding", "reason"]) : undefined;
    if (element) this.records.set(element, { "sam:accepted": text });
  }

  async #check() {
    if (this.#asking) return;
    const edits = this.#edits;
    this.#asking = true;
    try {
      const diagram = await this.autosave.reference();
      const path = `${this.process.path}check/`;
      const report = await ("xml" in diagram
        ? request("POST", path, diagram)
        : request("GET", `${path}?revision=${diagram.revision}`));
      if (edits === this.#edits) this.#show(report, "");
    } catch (error) {
      this.#show(null, messageOf(error));
      if (error instanceof ApiError && error.isTransient) return this.checkSoon(RETRY_MS);
    } finally {
      this.#asking = false;
    }
    if (edits !== this.#edits) this.checkSoon();
  }

  /**
   * @param {Report | null} report
   * @param {string} error
   */
  #show(report, error) {
    batch(() => {
      this.report.value = report;
      this.error.value = error;
      this.stale.value = false;
    });
  }
}
