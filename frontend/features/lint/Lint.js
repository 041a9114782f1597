/** @import { Element, ElementRegistry, EventBus, Modeler } from "../../types.js" */
/** @import Overlays from "diagram-js/lib/features/overlays/Overlays.js" */
import { signal } from "@preact/signals";

/** @typedef {{ element: Element, advice: string }} Hint */

const PAUSE_MS = 400;
const OVERLAY = "hint";

/** Hints on how the diagram is drawn. Whether it fits the model is for the conformance check. */
export class Lint {
  static $inject = ["bpmnjs", "eventBus", "elementRegistry", "overlays"];

  hints = signal(/** @type {Hint[]} */ ([]));
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;
  /** @type {{ id: string, advice: string }[]} */
  #found = [];

  /**
   * @param {Modeler} modeler
   * @param {EventBus} eventBus
   * @param {ElementRegistry} registry
   * @param {Overlays} overlays
   */
  constructor(modeler, eventBus, registry, overlays) {
    this.modeler = modeler;
    this.registry = registry;
    this.overlays = overlays;
    // A colleague's change draws all elements anew, and the hints should not blink.
    eventBus.on("import.render.complete", () => this.#show());
    eventBus.on(["import.render.complete", "commandStack.changed"], () => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#run(), PAUSE_MS);
    });
  }

  async #run() {
    // Without a connection the rules may not load, and editing goes on without hints.
    const linter = await import("./linter.js").catch(() => null);
    this.#found = (await linter?.lint(this.modeler.getDefinitions())) ?? [];
    this.#show();
  }

  #show() {
    this.hints.value = this.#found.flatMap(({ id, advice }) => {
      const element = this.#drawn(id);
      return element ? { element, advice } : [];
    });
    this.#mark();
  }

  /**
   * A pool stands for its process.
   * @param {string} id
   */
  #drawn(id) {
    const pool = () => this.registry.find((each) => each.businessObject?.processRef?.id === id);
    return /** @type {Element | undefined} */ (this.registry.get(id) ?? pool());
  }

  #mark() {
    this.overlays.remove({ type: OVERLAY });
    const advice = new Map();
    for (const hint of this.hints.value) {
      advice.set(hint.element, [...(advice.get(hint.element) ?? []), hint.advice]);
    }
    for (const [element, sentences] of advice) {
      if (!element.parent || element.waypoints) continue;
      const html = document.createElement("span");
      Object.assign(html, { className: "hint-mark", title: sentences.join("\n") });
      this.overlays.add(element, OVERLAY, { html, position: { bottom: 5, left: -5 } });
    }
  }
}
