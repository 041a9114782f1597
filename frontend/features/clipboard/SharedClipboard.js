/** @import { ModdleElement } from "../../types.js" */
import { foreignElement } from "./foreign.js";
import { clipboardKey } from "./storage.js";

/**
 * Replaces bpmn-js's clipboard by one that a user's processes share, in every tab. The system's
 * clipboard would need a permission and HTTPS.
 */
export class SharedClipboard {
  static $inject = ["config.page", "moddle"];

  /** @type {{ tree: object, text: string | null } | undefined} */
  #own;

  /**
   * @param {HTMLElement} page
   * @param {ModdleElement} moddle
   */
  constructor(page, moddle) {
    const [user] = /** @type {string} */ (page.dataset.draftKey).split(".");
    this.key = clipboardKey(user);
    this.moddle = moddle;
  }

  /** @param {object} tree */
  set(tree) {
    if (Object.keys(tree).length === 0) return;
    try {
      localStorage.setItem(this.key, JSON.stringify(tree, withNamespaces));
    } catch {
      // Without storage, pasting still works in this tab.
    }
    this.#own = { tree, text: this.#stored() };
  }

  get() {
    const text = this.#stored();
    if (!text || text === this.#own?.text) return this.#own?.tree;
    return JSON.parse(text, (_, value) => (value?.$type ? this.#revive(value) : value));
  }

  isEmpty() {
    return !this.#own && !this.#stored();
  }

  #stored() {
    try {
      return localStorage.getItem(this.key);
    } catch {
      return null;
    }
  }

  /** @param {{ $type: string, $uri?: string }} stored */
  #revive({ $type, $uri, ...properties }) {
    if ($uri) return foreignElement(this.moddle, $type, $uri, properties);
    return this.moddle.create($type, properties);
  }
}

/**
 * @param {string} _
 * @param {ModdleElement} value
 */
function withNamespaces(_, value) {
  return value?.$descriptor?.isGeneric ? { ...value, $uri: value.$descriptor.ns.uri } : value;
}
