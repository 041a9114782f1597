/** @import { Draft } from "./types.js" */

/** Keeps a draft in the browser, so that it outlives a closed tab. Each tab has its own. */
export class DraftStore {
  #key;
  /** @type {Map<string, string | null>} those that were there when this tab opened */
  #found;

  /** @param {string} name tells the user and the process apart from all others */
  constructor(name) {
    const prefix = `samweb.draft.${name}.`;
    this.#key = prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
    const keys = attempt(() => Object.keys(localStorage)) ?? [];
    this.#found = new Map(
      keys.filter((key) => key.startsWith(prefix)).map((key) => [key, read(key)]),
    );
  }

  /**
   * A draft of an earlier tab. One that has changed since belongs to a tab that is still open.
   * @returns {(Draft & { key: string }) | undefined}
   */
  leftOver() {
    for (const [key, text] of this.#found) {
      const draft = text === read(key) && attempt(() => JSON.parse(text ?? ""));
      if (draft?.xml && draft.base) return { ...draft, key };
    }
  }

  /** @param {Draft & { key: string }} leftOver */
  adopt({ key, ...draft }) {
    this.#found.delete(key);
    attempt(() => localStorage.removeItem(key));
    this.write(draft);
  }

  /**
   * @param {Draft} draft
   * @returns {boolean} whether the browser kept it
   */
  write(draft) {
    return attempt(() => localStorage.setItem(this.#key, JSON.stringify(draft))) !== null;
  }

  clear() {
    attempt(() => localStorage.removeItem(this.#key));
  }
}

/** @param {string} key */
function read(key) {
  return attempt(() => localStorage.getItem(key));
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
