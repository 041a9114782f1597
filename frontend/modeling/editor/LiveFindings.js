/** @import { Job } from "../../api/types.js" */
/** @import { ReadonlySignal } from "../../types.js" */
/** @import { Lookup } from "./content/Lookup.js" */
/** @import { DraftSync } from "./DraftSync.js" */
/** @import { Judged } from "./types.js" */
import { computed, effect, signal } from "@preact/signals";

import { runJob } from "../../api/jobs.js";
import { messageOf } from "../../api/request.js";
import { findingsOf } from "./content/findings.js";

/** Has each saved revision judged. The last findings stay in view until the next are in. */
export class LiveFindings {
  failure = signal("");
  progress = signal(/** @type {Job | undefined} */ (undefined));
  #judged = signal(/** @type {Judged} */ ({ revision: -1, pending: 0, objects: [] }));
  #round = signal(0);

  /**
   * @param {DraftSync} sync
   * @param {ReadonlySignal<Lookup>} lookup
   */
  constructor(sync, lookup) {
    const revision = computed(() => sync.draft.value.revision);
    this.all = computed(() => findingsOf(this.#judged.value.objects, lookup.value));
    this.pending = computed(() => this.#judged.value.pending);
    /** Whether they are all those of the draft as it is shown. */
    this.current = computed(
      () =>
        !sync.unsaved.value && !this.pending.value && this.#judged.value.revision >= revision.value,
    );
    const occasion = computed(() => [revision.value, this.#round.value]);
    effect(() => occasion.value && this.#judge(sync.draft.peek().id));
  }

  again = () => void this.#round.value++;

  /** The findings at one item. @param {string} id */
  at(id) {
    return this.all.value.filter((each) => each.item.entry.id === id);
  }

  /** Returns what cancels it. @param {number} draft */
  #judge(draft) {
    const running = new AbortController();
    this.failure.value = "";
    this.progress.value = undefined;
    /** @param {Job} job */
    const onProgress = (job) => (this.progress.value = job);
    runJob("draft-findings", { draft }, { signal: running.signal, onProgress }).then(
      (judged) => {
        this.#judged.value = judged;
        if (judged.pending) this.again();
      },
      (error) => running.signal.aborted || (this.failure.value = messageOf(error)),
    );
    return () => running.abort();
  }
}
