/** @import { Element, EventBus } from "../../types.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Colleague, Discussion, Thread } from "./types.js" */
import { computed, effect, signal } from "@preact/signals";

import { Fetched } from "../../api/Fetched.js";

/** The threads of the process, and what the user is doing with them. */
export class Comments {
  static $inject = ["config.process", "eventBus", "diagramState"];

  /** The thread to bring into view. Each request is a new object, so that it can be repeated. */
  wanted = signal(/** @type {{ id: number } | null} */ (null));
  /** Unsent text outlives a change of tab. @type {Map<string, string>} */
  drafts = new Map();
  /** Gives the revision that is drawn, once it is stored. None means the latest. */
  drawnRevision = async () => /** @type {number | undefined} */ (undefined);

  /**
   * @param {{ id: number }} process
   * @param {EventBus} eventBus
   * @param {DiagramState} diagram
   */
  constructor({ id }, eventBus, diagram) {
    this.eventBus = eventBus;
    this.diagram = diagram;
    /** @type {Fetched<Discussion>} */
    this.discussion = new Fetched(`processes/${id}/threads/`, eventBus, "live.comments");
    /** @type {Fetched<Colleague[]>} */
    this.people = new Fetched(`processes/${id}/people/`, eventBus, "live.review");
    this.threads = computed(() => this.discussion.latest.value?.threads ?? []);
    this.open = computed(() => this.threads.value.filter((thread) => !thread.resolved_by));
    this.me = computed(() => this.people.latest.value?.find((each) => each.is_caller)?.name);
    // After the diagram has been fitted to the window.
    eventBus.once("import.done", 1, () => this.#followLink());
  }

  /**
   * @param {string} text
   * @param {Element | null} element
   */
  async start(text, element) {
    const body = { text, element: element?.id, revision: await this.drawnRevision() };
    await this.discussion.change("POST", this.discussion.path, body);
  }

  /** @param {{ element: string }} about */
  elementOf({ element }) {
    return this.diagram.follow(() => this.diagram.find(element)) ?? null;
  }

  /** Shows the thread in the panel, and its element on the canvas. @param {Thread} thread */
  show(thread) {
    this.point(thread.element ? [thread.element] : []);
    this.wanted.value = { id: thread.id };
    this.eventBus.fire("comments.wanted");
  }

  /** Reveals the elements. @param {string[]} ids */
  point(ids) {
    this.diagram.reveal(...ids);
  }

  /** The inbox and e-mails link to a thread. */
  #followLink() {
    const id = Number(location.hash.match(/^#thread-(\d+)$/)?.[1]);
    if (!id) return;
    this.eventBus.fire("comments.wanted");
    const stop = effect(() => {
      const thread = this.threads.value.find((each) => each.id === id);
      if (thread) queueMicrotask(() => (stop(), this.show(thread)));
    });
  }
}
