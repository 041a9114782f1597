/** @import { Snapshot } from "./DraftSync.js" */
/** @import { Action, BusinessObject, Content, Item, Variable } from "./types.js" */
import { batch, computed, effect, signal } from "@preact/signals";

import { update } from "./content/edits.js";
import { Lookup } from "./content/Lookup.js";
import { same } from "./content/merge.js";
import { freeName, nameFollowsLabel } from "./content/naming.js";
import { DraftSync } from "./DraftSync.js";
import { LiveFindings } from "./LiveFindings.js";
import { UndoHistory } from "./UndoHistory.js";

const REVIEW = "/review";

/** What the editor's views share: the draft, what is selected in it, and the ways to change it. */
export class ModelEditor {
  /** The ids of the statuses to try. */
  trial = {
    goal: signal(/** @type {string[]} */ ([])),
    start: signal(/** @type {string[]} */ ([])),
  };
  #selected = signal(new URLSearchParams(location.hash.slice(1)).get("at") ?? "");
  /** The object to fall back on when the selected item is gone. */
  #lastObject = "";
  #showTab;

  /**
   * @param {Snapshot} snapshot
   * @param {(tab: string) => void} showTab
   */
  constructor(snapshot, showTab) {
    this.sync = new DraftSync(snapshot);
    this.history = new UndoHistory(this.sync);
    this.lookup = computed(() => new Lookup(this.sync.content.value));
    this.findings = new LiveFindings(this.sync, this.lookup);
    this.#showTab = showTab;
    if (snapshot.file && !this.#selected.value) this.#selected.value = REVIEW;
    this.reviewing = computed(() => this.#selected.value === REVIEW);
    this.selection = computed(() => {
      const { items } = this.lookup.value;
      if (this.reviewing.value) return undefined;
      const fallback = items.get(this.#lastObject) ?? items.values().next().value;
      return items.get(this.#selected.value) ?? fallback;
    });
    if (this.reviewing.value) showTab("findings");
    effect(() => {
      const at = this.#selected.value;
      if (at) history.replaceState(null, "", `#${new URLSearchParams({ at })}`);
    });
  }

  get content() {
    return this.sync.content.value;
  }

  /**
   * @param {string} id
   * @param {boolean} [quietly] whether the side panel stays on its tab
   */
  select(id, quietly) {
    this.#lastObject = this.lookup.value.items.get(id)?.object.id ?? this.#lastObject;
    this.#selected.value = id;
    if (!quietly) this.#showTab("details");
  }

  review() {
    this.#selected.value = REVIEW;
    this.#showTab("findings");
  }

  /**
   * @param {Content} content
   * @param {{ select?: string, field?: string }} [options]
   */
  apply(content, { select, field } = {}) {
    if (same(content, this.content)) return;
    batch(() => {
      this.history.apply(content, select ?? this.selection.value?.entry.id ?? "", field);
      if (select) this.select(select);
    });
  }

  /**
   * @param {string} id
   * @param {Partial<BusinessObject & Variable & Action>} fields
   * @param {Parameters<ModelEditor["apply"]>[1]} [options]
   */
  update(id, fields, options) {
    this.apply(update(this.content, id, fields), options);
  }

  /**
   * @param {Item} item
   * @param {string} label
   */
  rename({ kind, entry, siblings }, label) {
    const follows = nameFollowsLabel(entry, Boolean(this.sync.draft.value.file));
    const name = follows ? freeName(label, kind, siblings, entry.id) : entry.name;
    this.update(entry.id, { label, name }, { field: `label ${entry.id}` });
  }

  /** @param {"undo" | "redo"} way */
  go(way) {
    batch(() => {
      const at = this.history.go(way);
      if (at && !this.reviewing.value) this.select(at, true);
    });
  }
}
