/** @import { Process } from "../../api/types.js" */
/** @import { Base, Draft, Sending, Submission } from "./types.js" */
import { signal } from "@preact/signals";

import { ApiError, request } from "../../api/request.js";

/** What the server has of the diagram on screen, and the requests that bring it the rest. */
export class Outbox {
  /** The user's edits that conflicted and wait for a choice, from this tab or any other. */
  submissions = signal(/** @type {Submission[]} */ ([]));
  /** The one of them that is on screen. */
  conflict = signal(/** @type {number | undefined} */ (undefined));

  /** @type {Base} */
  base;
  /** The last text that the server took, whether it saved it or kept it as a submission. */
  #delivered = "";
  /** @type {Sending | undefined} */
  #unconfirmed;

  /**
   * @param {string} path
   * @param {Process} stored
   */
  constructor(path, stored) {
    this.path = path;
    this.base = { revision: stored.revision, model: stored.model };
    /** The newest that the server has answered with. */
    this.stored = stored;
  }

  /** @param {string} xml the stored process as bpmn-js writes it, which need not be saved */
  startFromStored(xml) {
    this.base = { revision: this.stored.revision, model: this.stored.model };
    this.#delivered = xml;
  }

  /** @param {Draft} draft */
  startFrom({ base, unconfirmed, submission }) {
    this.base = base;
    this.#unconfirmed = unconfirmed;
    this.conflict.value = submission;
    // Even a draft that did arrive is sent again, to learn which revision it became.
    this.#delivered = "";
  }

  /**
   * @param {string} xml
   * @returns {Draft}
   */
  draftOf(xml) {
    return {
      base: this.base,
      xml,
      unconfirmed: this.#unconfirmed,
      submission: this.conflict.value,
    };
  }

  /** @param {string} xml */
  isSaved(xml) {
    return xml === this.#delivered && !this.#unconfirmed && !this.conflict.value;
  }

  /** @param {string} xml */
  async send(xml) {
    // A request whose answer was lost goes again first, or we would conflict with our own save.
    if (this.#unconfirmed) await this.#put(this.#unconfirmed);
    if (xml !== this.#delivered) await this.#put({ xml });
  }

  /** @param {string} xml the last state of a page that cannot wait for any answer */
  sendOnLeaving(xml) {
    const earlier = this.#unconfirmed;
    if (earlier?.earlier || xml === (earlier?.xml ?? this.#delivered)) return;
    // If it does not arrive, the draft brings it back.
    this.#put({ xml, earlier: earlier?.xml }).catch(() => {});
  }

  /**
   * @param {number} id
   * @param {"mine" | "theirs"} keep
   */
  async choose(id, keep) {
    const onScreen = id === this.conflict.value;
    try {
      this.stored = await request("POST", `${this.path}submissions/${id}/choice/`, { keep });
    } catch (error) {
      return this.#list(submissionIn(error));
    }
    this.#unlist(id);
    if (onScreen) this.#saved(this.#delivered);
  }

  async fetchSubmissions() {
    this.submissions.value = await request("GET", `${this.path}submissions/`);
  }

  /** @param {Sending} sending */
  async #put(sending) {
    const { xml, earlier } = sending;
    const { revision, xml: baseXml, model } = this.base;
    const replaces = this.conflict.value;
    const edit = {
      base_revision: revision,
      base_xml: baseXml,
      earlier_xml: earlier,
      xml,
      model,
      replaces,
    };
    this.#unconfirmed = sending;
    try {
      this.stored = await request("PUT", this.path, edit);
      this.#unlist(replaces);
      this.#saved(xml);
    } catch (error) {
      if (error instanceof ApiError && [400, 413].includes(error.status))
        this.#unconfirmed = undefined;
      const submission = submissionIn(error);
      this.#list(submission);
      this.conflict.value = submission.id;
    }
    this.#delivered = xml;
    this.#unconfirmed = undefined;
  }

  /** @param {string} xml */
  #saved(xml) {
    const { revision, model, xml: merged } = this.stored;
    this.base = merged === xml ? { revision, model } : { revision, xml, model: this.base.model };
    this.conflict.value = undefined;
  }

  /** @param {Submission} submission */
  #list(submission) {
    this.#unlist(submission.id);
    this.submissions.value = [submission, ...this.submissions.value];
  }

  /** @param {number | undefined} id */
  #unlist(id) {
    this.submissions.value = this.submissions.value.filter((each) => each.id !== id);
  }
}

/**
 * Throws any error that is no conflict.
 * @param {unknown} error
 * @returns {Submission}
 */
function submissionIn(error) {
  if (error instanceof ApiError && error.status === 409) return error.body.submission;
  throw error;
}
