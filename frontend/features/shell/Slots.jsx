/** @import { ComponentChildren } from "../../types.js" */
import { Fragment, render } from "preact";

/** @typedef {"title" | "tools" | "banners" | "canvas" | "drawer" | "panel"} SlotName */

/** The places in the editor's page where features show their views. */
export class Slots {
  static $inject = ["config.page"];

  /** @type {{ slot: SlotName, order: number, view: ComponentChildren }[]} */
  #entries = [];

  /** @param {HTMLElement} page */
  constructor(page) {
    this.page = page;
  }

  /**
   * @param {SlotName} slot
   * @param {number} order lower comes first
   * @param {ComponentChildren} view
   */
  add(slot, order, view) {
    this.#entries.push({ slot, order, view });
    const views = this.#entries
      .map((entry, key) => ({ ...entry, key }))
      .filter((entry) => entry.slot === slot)
      .sort((one, other) => one.order - other.order)
      .map((entry) => <Fragment key={entry.key}>{entry.view}</Fragment>);
    render(views, /** @type {HTMLElement} */ (this.page.querySelector(`[data-slot=${slot}]`)));
  }
}
