/** @import { Process } from "../../api/types.js" */
/** @import { EventBus, Modeler } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Snapshot } from "./Snapshot.js" */
import { signal } from "@preact/signals";

import { ApiError, messageOf, request } from "../../api/request.js";
import { LONGEST_NAME } from "../process/OpenProcess.jsx";
import { DraftStore } from "./DraftStore.js";

const PAUSE_MS = 500;
const RETRY_MS = 3000;
const COPY_SUFFIX = " (my version)";

/** Sends the diagram after a pause, one request at a time, and keeps unsent work in the browser. */
export class Autosave {
  static $inject = [
    "config.process",
    "config.page",
    "openProcess",
    "snapshot",
    "bpmnjs",
    "eventBus",
  ];

  unsaved = signal(false);
  /** Why the last attempt to save failed. */
  failure = signal(/** @type {ApiError | null} */ (null));
  keptInBrowser = signal(true);
  /** What bpmn-js could not read, and will therefore not write back. */
  warnings = signal(/** @type {string[]} */ ([]));

  #revision;
  #acknowledged;
  /** @type {string | undefined} */
  #unconfirmed;
  #sending = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Process} stored
   * @param {HTMLElement} page
   * @param {OpenProcess} process
   * @param {Snapshot} snapshot
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   */
  constructor(stored, page, process, snapshot, modeler, eventBus) {
    this.#revision = stored.revision;
    this.#acknowledged = stored.xml;
    this.drafts = new DraftStore(page.dataset.draftKey ?? "");
    this.process = process;
    this.snapshot = snapshot;
    this.modeler = modeler;

    eventBus.on("snapshot.changed", () => {
      this.unsaved.value = true;
      this.#saveIn(PAUSE_MS);
    });
    window.addEventListener("online", () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
    window.addEventListener("beforeunload", (event) => this.#beforeLeaving(event));
  }

  /** Draws the stored process, or the work that was left unsent the last time. */
  async open() {
    const draft = this.drafts.read();
    const { warnings } = await this.modeler.importXML(draft?.xml ?? this.#acknowledged);
    this.warnings.value = warnings.map(messageOf);
    if (draft) {
      this.#revision = draft.revision;
      this.#unconfirmed = draft.unconfirmed;
      // Even a draft that did arrive is sent again, to learn which revision it became.
      this.#acknowledged = "";
      this.unsaved.value = true;
      this.save();
    } else {
      // Merely opening a process that another tool wrote must not add a revision.
      this.#acknowledged = await this.snapshot.xml();
    }
  }

  async save() {
    if (!this.unsaved.value) return;
    const xml = await this.snapshot.xml();
    if (xml === this.#acknowledged && !this.#unconfirmed) return this.#settle();
    this.#keep(xml);
    if (this.#sending || this.failure.value?.status === 409) return;
    // A request whose answer was lost goes again first, or we would conflict with our own save.
    await this.#send(this.#unconfirmed ?? xml);
  }

  /** Settles a conflict by keeping both sides: this one becomes a process of its own. */
  async saveAsCopy() {
    const copy = await request("POST", "processes/", {
      name: this.process.name.value.slice(0, LONGEST_NAME - COPY_SUFFIX.length) + COPY_SUFFIX,
      model: this.process.model.value,
      xml: await this.snapshot.xml(),
    });
    this.#settle();
    location.assign(`../${copy.id}/`);
  }

  /** Settles a conflict in favour of what is stored. */
  discard() {
    this.#settle();
    location.reload();
  }

  /** @param {string} xml */
  async #send(xml) {
    this.#sending = true;
    this.#unconfirmed = xml;
    try {
      const saved = await request("PUT", this.process.path, { base_revision: this.#revision, xml });
      this.#revision = saved.revision;
      this.#acknowledged = xml;
      this.#unconfirmed = undefined;
      this.failure.value = null;
      this.#saveIn(0);
    } catch (error) {
      const failure = error instanceof ApiError ? error : new ApiError(0, messageOf(error));
      this.failure.value = failure;
      if (failure.isTransient || failure.needsLogin) this.#saveIn(RETRY_MS);
      else this.#unconfirmed = undefined;
    } finally {
      this.#sending = false;
    }
  }

  /** @param {number} delayMs */
  #saveIn(delayMs) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), delayMs);
  }

  /** @param {string} xml */
  #keep(xml) {
    const draft = { revision: this.#revision, xml, unconfirmed: this.#unconfirmed };
    this.keptInBrowser.value = this.drafts.write(draft);
  }

  #settle() {
    this.drafts.clear();
    this.unsaved.value = false;
    this.failure.value = null;
  }

  /** @param {BeforeUnloadEvent} event */
  #beforeLeaving(event) {
    if (!this.unsaved.value) return;
    // Work that is on its way needs no question: if it does not arrive, the draft brings it back.
    if (this.failure.value || !this.keptInBrowser.value) event.preventDefault();
    this.save();
  }
}
