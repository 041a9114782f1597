/** @import { EventBus, Modeler } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Problem, Report } from "./types.js" */
import { batch, computed, signal } from "@preact/signals";

import { onRecovery } from "../../api/outage.js";
import { ApiError, messageOf, request } from "../../api/request.js";

const PAUSE_MS = 200;
const RETRY_MS = 5000;

/** @param {Problem} problem */
export const keyOf = (problem) => `${problem.kind} ${problem.element}`;

/** Has the diagram checked after each edit, one request at a time. */
export class Conformance {
  static $inject = ["bpmnjs", "eventBus", "openProcess", "diagramState"];

  report = signal(/** @type {Report | null} */ (null));
  /** Whether the diagram has changed since the report. */
  stale = signal(true);
  error = signal("");
  openKey = signal("");
  /** The problem whose run is shown. */
  open = computed(() =>
    this.report.value?.problems.find((problem) => keyOf(problem) === this.openKey.value),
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
   */
  constructor(modeler, eventBus, process, diagram) {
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

  async #check() {
    if (this.#asking) return;
    const edits = this.#edits;
    this.#asking = true;
    try {
      const { xml } = await this.modeler.saveXML();
      const report = await request("POST", `${this.process.path}check/`, { xml });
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
