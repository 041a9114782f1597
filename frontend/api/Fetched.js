/** @import { EventBus } from "../types.js" */
import { signal } from "@preact/signals";

import { messageOf, request } from "./request.js";

/**
 * What an address of the API answers, fetched anew whenever it may have changed.
 * @template T
 */
export class Fetched {
  latest = signal(/** @type {T | null} */ (null));
  failure = signal("");
  #asked = 0;

  /**
   * @param {string} path
   * @param {EventBus} eventBus
   * @param {string} event by which the server announces a change
   */
  constructor(path, eventBus, event) {
    this.path = path;
    eventBus.on([event, "live.connected"], () => void this.refresh());
    window.addEventListener("focus", () => this.refresh());
    this.refresh();
  }

  async refresh() {
    const turn = ++this.#asked;
    try {
      const answer = await request("GET", this.path);
      if (turn !== this.#asked) return;
      this.latest.value = answer;
      this.failure.value = "";
    } catch (error) {
      if (turn === this.#asked) this.failure.value = messageOf(error);
    }
  }

  /**
   * Sends a change. A refusal may mean that what is shown is out of date, so it refreshes too.
   * @param {Parameters<typeof request>} change
   */
  async change(...change) {
    try {
      return await request(...change);
    } finally {
      await this.refresh();
    }
  }
}
