/** @import { Found } from "../types.js" */
import { signal } from "@preact/signals";

import { messageOf, request } from "../../api/request.js";

/** @param {Found} found */
export const rejectedIn = (found) =>
  found.proposals.filter((each) => !each.applied).map((each) => each.id);

/** Sends a draft's changes one request at a time, and keeps what could not be sent. */
export class DraftChanges {
  failure = signal("");
  /** Every label typed on this page, by item. */
  labels = signal(/** @type {Record<string, string>} */ ({}));
  /** @type {{ name?: string, labels?: Record<string, string>, rejected?: string[] }} */
  #unsent = {};
  #sending = Promise.resolve();

  /**
   * @param {string} path
   * @param {Found} found
   */
  constructor(path, found) {
    this.path = path;
    this.found = signal(found);
    /** The ids of the proposals that are rejected on this page. */
    this.rejected = signal(rejectedIn(found));
    window.addEventListener("beforeunload", (event) => {
      if (this.failure.value) event.preventDefault();
    });
  }

  /** @param {string} name */
  rename(name) {
    this.#unsent = { ...this.#unsent, name };
    this.send();
  }

  /**
   * @param {string} item
   * @param {string} label
   */
  label(item, label) {
    this.labels.value = { ...this.labels.value, [item]: label };
    this.#unsent = { ...this.#unsent, labels: { ...this.#unsent.labels, [item]: label } };
    this.send();
  }

  /** @param {string[]} rejected */
  reject(rejected) {
    this.rejected.value = rejected;
    this.#unsent = { ...this.#unsent, rejected };
    this.send();
  }

  /** Settles once the server has everything, or `failure` says why not. */
  send() {
    this.#sending = this.#sending.then(async () => {
      const sent = this.#unsent;
      if (Object.keys(sent).length === 0) return;
      try {
        this.found.value = (await request("PATCH", this.path, sent)).found;
        if (this.#unsent === sent) this.#unsent = {};
        this.failure.value = "";
      } catch (error) {
        this.failure.value = `Your last change is not saved. ${messageOf(error)}`;
      }
    });
    return this.#sending;
  }
}
