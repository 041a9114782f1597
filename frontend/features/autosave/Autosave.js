/** @import { Process } from "../../api/types.js" */
/** @import { EventBus } from "../../types.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Redrawing } from "./Redrawing.js" */
/** @import { Snapshot } from "./Snapshot.js" */
/** @import { Draft } from "./types.js" */
import { signal } from "@preact/signals";

import { ApiError, messageOf, request } from "../../api/request.js";
import { DraftStore } from "./DraftStore.js";
import { Outbox } from "./Outbox.js";

const PAUSE_MS = 300;
const RETRY_MS = 3000;

/**
 * Keeps the diagram and the server in step, one request at a time. The user's changes go out
 * first, and stay in the browser until they have arrived. Others' changes are drawn after that.
 */
export class Autosave {
  static $inject = [
    "config.process",
    "config.page",
    "openProcess",
    "snapshot",
    "redrawing",
    "eventBus",
  ];

  unsaved = signal(false);
  /** Why the last exchange with the server failed. */
  failure = signal(/** @type {ApiError | null} */ (null));
  keptInBrowser = signal(true);

  #changes = 0;
  /** The newest revision that we have heard of, or infinity if it is unknown. */
  #announced = 0;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** @type {Promise<void> | undefined} */
  #waiting;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  #dueAt = Infinity;

  /**
   * @param {Process} stored
   * @param {HTMLElement} page
   * @param {OpenProcess} process
   * @param {Snapshot} snapshot
   * @param {Redrawing} redrawing
   * @param {EventBus} eventBus
   */
  constructor(stored, page, process, snapshot, redrawing, eventBus) {
    /** The revision that holds all that is saved of the diagram on screen. */
    this.revision = signal(stored.revision);
    /** The latest that the server is known to have. */
    this.latest = signal(stored.revision);
    this.revision.subscribe((number) => this.#learnOf(number));
    this.outbox = new Outbox(process.path, stored);
    this.drafts = new DraftStore(page.dataset.draftKey ?? "");
    this.process = process;
    this.snapshot = snapshot;
    this.redrawing = redrawing;

    eventBus.on("snapshot.changed", () => {
      this.#changes++;
      this.unsaved.value = true;
      this.#saveWithin(PAUSE_MS);
    });
    window.addEventListener("online", () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
    window.addEventListener("beforeunload", (event) => this.#beforeLeaving(event));
    window.addEventListener("pagehide", () => this.#leave());
  }

  /** Draws the stored process, or the work that was left unsent the last time. */
  async open() {
    const { outbox } = this;
    await this.#inTurn(async () => {
      const draft = this.process.editable.value ? this.drafts.leftOver() : undefined;
      await this.redrawing.draw(draft?.xml ?? outbox.stored.xml);
      if (draft) this.#resume(draft);
      else outbox.startFromStored(await this.snapshot.xml());
    });
    // Without an answer they wait on the server for the next visit.
    this.#inTurn(() => outbox.fetchSubmissions()).catch(() => {});
    this.save();
  }

  /** Resolves when the attempt is over. `unsaved` and `failure` tell how it went. */
  async save() {
    if (this.unsaved.value) this.#keep(await this.snapshot.xml());
    this.#waiting ??= this.#inTurn(() => {
      this.#waiting = undefined;
      return this.#exchange();
    });
    await this.#waiting;
  }

  /**
   * Names the diagram on screen for a question to the server: by its revision, which is saved
   * first, so that no edit is uploaded twice. Only what cannot be saved is sent along as text.
   * @returns {Promise<{ revision: number } | { xml: string }>}
   */
  async reference() {
    await (this.unsaved.peek() ? this.save() : this.#queue);
    const isStuck = this.unsaved.value && (this.failure.value || this.outbox.conflict.value);
    return isStuck ? { xml: await this.snapshot.xml() } : { revision: this.revision.value };
  }

  /** @param {number} revision by default, the server is asked which is the latest */
  catchUp(revision = Infinity) {
    this.#announced = Math.max(this.#announced, revision);
    if (revision < Infinity) this.#learnOf(revision);
    return this.#isBehind() ? this.save() : Promise.resolve();
  }

  /**
   * Has the server change the diagram, after all that is on screen is saved, and draws the result.
   * @param {string} path below the process
   * @param {object} [body]
   */
  async changeOnServer(path, body) {
    await this.#inTurn(async () => {
      await this.#send();
      if (this.outbox.conflict.value) throw new Error("Settle the conflict above first.");
      this.outbox.stored = await request("POST", this.process.path + path, body);
      await this.#exchange();
    });
  }

  /**
   * @param {number} submission
   * @param {"mine" | "theirs"} keep
   */
  async choose(submission, keep) {
    await this.#inTurn(async () => {
      await this.#send();
      const waits = this.outbox.submissions.value.some(({ id }) => id === submission);
      if (waits) await this.outbox.choose(submission, keep);
      await this.#exchange();
    });
  }

  async #exchange() {
    try {
      await this.#send();
      await this.#receive();
      this.failure.value = null;
    } catch (error) {
      const failure = error instanceof ApiError ? error : new ApiError(400, messageOf(error));
      this.failure.value = failure;
      if (failure.isTransient || failure.needsLogin) this.#saveWithin(RETRY_MS);
    }
  }

  async #send() {
    if (!this.unsaved.value) return;
    const changes = this.#changes;
    const xml = await this.snapshot.xml();
    // The sending has begun, so the draft knows that this text may arrive.
    const sending = this.outbox.send(xml);
    this.#keep(xml);
    try {
      await sending;
    } finally {
      this.revision.value = this.outbox.stored.revision;
      if (changes === this.#changes && this.outbox.isSaved(xml)) this.#settle();
      else this.#keep(await this.snapshot.xml());
    }
  }

  async #receive() {
    const { outbox } = this;
    if (this.unsaved.value) return;
    if (this.#announced > outbox.stored.revision) await this.#fetch();
    const draft = this.process.editable.value ? this.drafts.leftOver() : undefined;
    if (!draft && !this.#isBehind()) return;
    const xml = draft?.xml ?? outbox.stored.xml;
    if (!(await this.redrawing.redraw(xml, () => !this.unsaved.value))) {
      this.#saveWithin(PAUSE_MS);
    } else if (draft) {
      this.#resume(draft);
    } else {
      outbox.startFromStored(await this.snapshot.xml());
      this.revision.value = outbox.stored.revision;
    }
  }

  async #fetch() {
    const asked = this.#announced;
    this.#announced = 0;
    try {
      this.outbox.stored = await request("GET", this.process.path);
    } catch (error) {
      this.#announced = Math.max(this.#announced, asked);
      throw error;
    }
    this.process.update(this.outbox.stored);
  }

  /** @param {number} revision */
  #learnOf(revision) {
    this.latest.value = Math.max(this.latest.peek(), revision);
  }

  #isBehind() {
    const { base, stored } = this.outbox;
    return base.xml !== undefined || Math.max(stored.revision, this.#announced) > base.revision;
  }

  /** @param {Draft & { key: string }} draft */
  #resume(draft) {
    this.drafts.adopt(draft);
    this.outbox.startFrom(draft);
    this.unsaved.value = true;
    this.#saveWithin(0);
  }

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }

  /** @param {number} delayMs further changes do not put it off, so colleagues see typing go on */
  #saveWithin(delayMs) {
    if (performance.now() + delayMs >= this.#dueAt) return;
    this.#dueAt = performance.now() + delayMs;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#dueAt = Infinity;
      this.save();
    }, delayMs);
  }

  /** @param {string} xml */
  #keep(xml) {
    if (this.unsaved.value) this.keptInBrowser.value = this.drafts.write(this.outbox.draftOf(xml));
  }

  #settle() {
    this.drafts.clear();
    this.unsaved.value = false;
  }

  /** @param {BeforeUnloadEvent} event */
  #beforeLeaving(event) {
    if (!this.unsaved.value) return;
    // Work that is on its way needs no question: if it does not arrive, the draft brings it back.
    if (this.failure.value || !this.keptInBrowser.value) event.preventDefault();
    this.save();
  }

  async #leave() {
    if (!this.unsaved.value) return;
    const xml = await this.snapshot.xml();
    this.outbox.sendOnLeaving(xml);
    this.#keep(xml);
  }
}
