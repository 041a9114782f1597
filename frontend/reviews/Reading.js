/** @import { Comments } from "../features/comments/Comments.js" */
/** @import { Change, Comparison } from "../features/history/types.js" */
/** @import { Entry, Findings, Review } from "../features/review/types.js" */
/** @import { EventBus } from "../types.js" */
import { computed, signal } from "@preact/signals";

import { Fetched } from "../api/Fetched.js";
import { request } from "../api/request.js";
import { LiveSocket } from "../features/collaboration/LiveSocket.js";

/** The review on this page, and which part of it the reader is looking at. */
export class Reading {
  static $inject = ["config.review", "config.comparison", "comments", "eventBus"];

  /** Whether the canvas has the last approved revision in place of the reviewed one. */
  showsApproved = signal(false);
  change = signal(/** @type {Change | null} */ (null));
  /** The comment that goes with the decision. */
  comment = signal("");
  /** @type {Promise<Findings> | undefined} */
  #findings;
  /** @type {Map<number, Record<string, Entry[]>>} */
  #details = new Map();

  /**
   * @param {Review} review
   * @param {Required<Comparison>} comparison
   * @param {Comments} comments
   * @param {EventBus} eventBus
   */
  constructor(review, comparison, comments, eventBus) {
    this.comparison = comparison;
    this.comments = comments;
    this.eventBus = eventBus;
    /** @type {Fetched<Review>} */
    this.source = new Fetched(`reviews/${review.id}/`, eventBus, "live.review");
    this.review = computed(() => this.source.latest.value ?? review);
    this.drawn = computed(() => comparison[this.showsApproved.value ? "old" : "new"]);
    this.drawnReview = computed(() => (this.showsApproved.value && review.since) || review);
    comments.drawnRevision = async () => this.drawn.value.number;

    const isReachable = () => this.source.refresh().then(() => !this.source.failure.value);
    new LiveSocket(review.process, eventBus, isReachable).connect();
  }

  /** A check can take seconds, and its result does not change. */
  findings() {
    this.#findings ??= request("GET", `${this.source.path}findings/`).catch((error) => {
      this.#findings = undefined;
      throw error;
    });
    return this.#findings;
  }

  /** The details of a review's elements, by their ids. @param {number} review */
  async details(review) {
    /** @type {Record<string, Entry[]>} */
    const details =
      this.#details.get(review) ?? (await request("GET", `reviews/${review}/elements/`)).elements;
    this.#details.set(review, details);
    return details;
  }

  /** @param {Change} change */
  showChange(change) {
    this.comments.point([]);
    this.showsApproved.value = change.kind === "removed";
    this.change.value = { ...change };
  }

  /** @param {string[]} ids of elements in the reviewed revision */
  showElements(ids) {
    this.change.value = null;
    if (!this.showsApproved.value) return this.comments.point(ids);
    this.eventBus.once("import.done", () => void setTimeout(() => this.comments.point(ids)));
    this.showsApproved.value = false;
  }
}
