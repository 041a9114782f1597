/** @import { Content, Draft } from "./types.js" */
import { batch, computed, signal } from "@preact/signals";

import { ApiError, request } from "../../api/request.js";
import { merge, same } from "./content/merge.js";

const LOOK_EVERY_MS = 3000;

/** @typedef {Draft & { objects: Content }} Snapshot */

/** Keeps a draft and the server's copy of it alike: saves each edit, and takes in other people's. */
export class DraftSync {
  failure = signal(/** @type {Error | null} */ (null));
  /** Another person's save that clashes with unsaved edits here. Nothing is saved meanwhile. */
  conflict = signal(/** @type {{ theirs: Snapshot, labels: string[] } | null} */ (null));
  /** Whose changes were taken in last. */
  takenIn = signal("");
  unsaved = computed(() => this.content.value !== this.#saved.value);
  #saved;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #closed = false;

  /** @param {Snapshot} snapshot */
  constructor({ objects, ...draft }) {
    this.path = `drafts/${draft.id}/`;
    this.draft = signal(draft);
    this.content = signal(objects);
    this.#saved = signal(objects);
    window.addEventListener("beforeunload", (event) => {
      if (this.unsaved.value && !this.#closed) event.preventDefault();
    });
    const look = () =>
      document.hidden && !this.unsaved.value ? Promise.resolve() : this.catchUp();
    const later = () => setTimeout(() => look().then(later), LOOK_EVERY_MS);
    later();
  }

  /** @param {Content} content */
  set(content) {
    this.content.value = content;
    this.#attempt(() => this.#save());
  }

  /** Settles once both sides are alike, or `failure` or `conflict` says why not. */
  catchUp() {
    return this.#attempt(async () => {
      if (this.unsaved.value) return this.#save();
      /** @type {Draft} */
      const draft = await request("GET", this.path);
      if (draft.revision !== this.draft.value.revision) await this.#takeIn();
      else if (!same(draft, this.draft.value)) this.draft.value = draft;
    });
  }

  /**
   * Asks the server something about the draft, once it has every edit.
   * @param {"POST" | "PATCH"} method
   * @param {string} path below the draft's
   * @param {object} body
   */
  ask(method, path, body) {
    return this.#inTurn(async () => {
      await this.#save();
      if (this.unsaved.value) throw new Error("First choose whose changes to keep.");
      return request(method, this.path + path, body);
    });
  }

  /** @param {{ name?: string, rejected?: string[], renames?: Record<string, string> }} changes */
  async change(changes) {
    await this.ask("PATCH", "", changes);
    await this.#attempt(() => this.#takeIn(true));
  }

  /**
   * Ends the draft with this request.
   * @param {"POST" | "DELETE"} method
   * @param {string} path below the draft's
   * @param {object} [body]
   */
  close(method, path, body) {
    return this.#inTurn(async () => {
      const answer = await request(method, this.path + path, body);
      this.#closed = true;
      return answer;
    });
  }

  /** @param {"mine" | "theirs"} keep */
  resolve(keep) {
    if (!this.conflict.value) return;
    const { theirs } = this.conflict.value;
    const sides = [this.content.value, theirs.objects];
    const [winner, loser] = keep === "mine" ? sides : sides.reverse();
    this.#adopt(theirs, merge(this.#saved.value, winner, loser).content);
    this.#attempt(() => this.#save());
  }

  async #save() {
    while (this.unsaved.value && !this.conflict.value) {
      const [content, saved] = [this.content.value, this.#saved.value];
      const before = new Map(saved.map((each) => [each.id, each]));
      const order = content.map((each) => each.id);
      try {
        const draft = await request("PATCH", `${this.path}content/`, {
          revision: this.draft.value.revision,
          changed: content.filter((each) => !same(each, before.get(each.id))),
          order: same(order, [...before.keys()]) ? undefined : order,
        });
        batch(() => ([this.draft.value, this.#saved.value] = [draft, content]));
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 409)) throw error;
        await this.#takeIn();
      }
    }
  }

  /** @param {boolean} [own] whether the change was asked for here */
  async #takeIn(own) {
    /** @type {Snapshot} */
    const theirs = await request("GET", `${this.path}content/`);
    const { content, conflicts } = merge(this.#saved.value, this.content.value, theirs.objects);
    if (conflicts.length > 0) {
      this.conflict.value = { theirs, labels: conflicts };
      return;
    }
    if (!own && !same(content, this.content.value)) this.takenIn.value = theirs.editor;
    this.#adopt(theirs, content);
  }

  /**
   * @param {Snapshot} theirs
   * @param {Content} content
   */
  #adopt({ objects, ...draft }, content) {
    batch(() => {
      this.draft.value = draft;
      this.#saved.value = objects;
      this.content.value = same(content, objects) ? objects : content;
      this.conflict.value = null;
    });
  }

  /** @param {() => Promise<void>} task */
  #attempt(task) {
    return this.#inTurn(async () => {
      try {
        if (!this.#closed) await task();
        this.failure.value = null;
      } catch (error) {
        this.failure.value = /** @type {Error} */ (error);
      }
    });
  }

  /**
   * @template T
   * @param {() => Promise<T>} task
   */
  #inTurn(task) {
    const done = this.#queue.then(task);
    this.#queue = done.catch(() => {});
    return done;
  }
}
