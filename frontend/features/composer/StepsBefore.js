/** @import { Modeler, ReadonlySignal } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Earlier } from "./earlier.js" */
import { computed, effect, signal } from "@preact/signals";

import { onRecovery } from "../../api/outage.js";
import { messageOf } from "../../api/request.js";
import { fetchEarlier } from "./earlier.js";

const PAUSE_MS = 250;

/** Follows the statuses that the steps before a place in the diagram leave. */
export class StepsBefore {
  #last = signal({ place: "", earlier: /** @type {Earlier | null} */ (null), error: "" });
  #asked = 0;

  /**
   * @param {ReadonlySignal<{ id: string } | null>} place changes with every edit of the diagram
   * @param {OpenProcess} process
   * @param {Modeler} modeler
   */
  constructor(place, process, modeler) {
    this.place = place;
    this.process = process;
    this.modeler = modeler;
    const current = computed(() =>
      this.#last.value.place === place.value?.id ? this.#last.value : null,
    );
    /** @type {ReadonlySignal<Earlier | null>} null while it is not known */
    this.earlier = computed(() => current.value?.earlier ?? null);
    this.error = computed(() => current.value?.error ?? "");

    effect(() => {
      if (!place.value || process.model.value === null) return undefined;
      const timer = setTimeout(() => this.refresh().catch(() => {}), current.peek() ? PAUSE_MS : 0);
      return () => clearTimeout(timer);
    });
    onRecovery(() => this.error.value && this.refresh().catch(() => {}));
  }

  async refresh() {
    const place = this.place.value?.id ?? "";
    const number = ++this.#asked;
    const report = (/** @type {Earlier | null} */ earlier, error = "") => {
      if (number === this.#asked) this.#last.value = { place, earlier, error };
    };
    try {
      const earlier = await fetchEarlier(this.process, await xmlOf(this.modeler), place);
      report(earlier);
      return earlier;
    } catch (error) {
      report(null, messageOf(error));
      throw error;
    }
  }
}

/** @param {Modeler} modeler */
export async function xmlOf(modeler) {
  return /** @type {string} */ ((await modeler.saveXML()).xml);
}
