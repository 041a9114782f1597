/**
 * @typedef {object} Draft Work that the server has not acknowledged.
 * @property {number} revision the one it is based on
 * @property {string} xml
 * @property {string} [unconfirmed] an earlier state that was sent, and may have arrived
 */

/** Keeps a draft in the browser, so that it outlives a closed tab. */
export class DraftStore {
  #written = "";

  /** @param {string} key */
  constructor(key) {
    this.key = `samweb.draft.${key}`;
  }

  /** @returns {Draft | null} */
  read() {
    return attempt(() => {
      this.#written = localStorage.getItem(this.key) ?? "";
      return JSON.parse(this.#written);
    });
  }

  /**
   * @param {Draft} draft
   * @returns {boolean} whether the browser kept it
   */
  write(draft) {
    const text = JSON.stringify(draft);
    const kept = attempt(() => {
      localStorage.setItem(this.key, text);
      this.#written = text;
      return true;
    });
    return kept ?? false;
  }

  /** Leaves alone what another tab has written since. */
  clear() {
    attempt(() => {
      if (localStorage.getItem(this.key) === this.#written) localStorage.removeItem(this.key);
    });
  }
}

/**
 * Storage may be empty, full or switched off, and saving to the server must go on regardless.
 * @template T
 * @param {() => T} access
 */
function attempt(access) {
  try {
    return access();
  } catch {
    return null;
  }
}
