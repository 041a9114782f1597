/** @import { ModelId, Process } from "../../api/types.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { batch, computed, signal } from "@preact/signals";

import { messageOf, request } from "../../api/request.js";
import { RetryNotice } from "../../ui/Notice.jsx";
import { TextField } from "../../ui/TextField.jsx";
import { Archived } from "./Archived.jsx";

/** @typedef {Pick<Process, "name" | "model" | "role" | "status" | "archived">} State */

export const LONGEST_NAME = 200;

/** The process in the editor, apart from its diagram: its details and the user's role. */
export class OpenProcess {
  static $inject = ["config.process", "slots"];

  failure = signal(/** @type {{ message: string, retry: () => void } | null} */ (null));
  #lastChange = Promise.resolve();
  #underWay = 0;

  /**
   * @param {Process} process
   * @param {Slots} slots
   */
  constructor(process, slots) {
    this.id = process.id;
    this.path = `processes/${process.id}/`;
    this.name = signal(process.name);
    this.model = signal(process.model);
    this.role = signal(process.role);
    this.status = signal(process.status);
    this.archived = signal(process.archived);
    this.isEditor = computed(() => ["editor", "owner"].includes(this.role.value));
    this.editable = computed(() => this.isEditor.value && !this.archived.value);
    this.name.subscribe((name) => (document.title = `${name} · samweb`));
    slots.add("title", 0, <Name process={this} />);
    slots.add("banners", 10, <Failure process={this} />);
    slots.add("banners", 15, <Archived process={this} />);
  }

  /** @param {State} state as the server has it now */
  update({ name, model, role, status, archived }) {
    batch(() => {
      this.role.value = role;
      this.status.value = status;
      this.archived.value = archived;
      if (this.#underWay > 0 || this.failure.value) return;
      this.name.value = name;
      this.model.value = model;
    });
  }

  /** @param {string} name */
  rename(name) {
    this.name.value = name;
    this.#change({ name }, "The new name is not saved.");
  }

  restore() {
    this.#change({ archived: false }, "The process is not restored.");
  }

  /** @param {ModelId} model */
  chooseModel(model) {
    this.#change({ model }, "The model could not be chosen.");
  }

  /**
   * One at a time, so that the last name typed is the one that stays.
   * @param {Partial<Process>} fields
   * @param {string} consequence of a failure
   */
  #change(fields, consequence) {
    this.#underWay++;
    this.#lastChange = this.#lastChange.then(async () => {
      try {
        const { model, archived } = await request("PATCH", this.path, fields);
        this.model.value = model;
        this.archived.value = archived;
        this.failure.value = null;
      } catch (error) {
        const retry = () => this.#change(fields, consequence);
        this.failure.value = { message: `${consequence} ${messageOf(error)}`, retry };
      }
      this.#underWay--;
    });
  }
}

/** @param {{ process: OpenProcess }} props */
function Name({ process }) {
  if (!process.editable.value)
    return <strong class="process-title truncate">{process.name}</strong>;
  return (
    <TextField
      class="input title process-name"
      aria-label="Process name"
      required
      maxLength={LONGEST_NAME}
      value={process.name.value}
      onCommit={(name) => process.rename(name.trim())}
    />
  );
}

/** @param {{ process: OpenProcess }} props */
function Failure({ process }) {
  const failure = process.failure.value;
  if (!failure) return null;
  return <RetryNotice onRetry={failure.retry}>{failure.message}</RetryNotice>;
}
