/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { ModelVersion } from "../model-version/ModelVersion.jsx" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { OwnChanges } from "../undo/OwnChanges.js" */
/** @import { Comparison, Shown } from "./types.js" */
import { signal } from "@preact/signals";

import { request } from "../../api/request.js";
import { Version } from "./Version.jsx";

/** Shows one revision in place of the canvas, read-only, with what changed since another. */
export class VersionView {
  static $inject = ["slots", "openProcess", "autosave", "ownChanges", "modelVersion"];

  shown = signal(/** @type {Shown | null} */ (null));

  /**
   * @param {Slots} slots
   * @param {OpenProcess} process
   * @param {Autosave} autosave
   * @param {OwnChanges} ownChanges
   * @param {ModelVersion} modelVersion
   */
  constructor(slots, process, autosave, ownChanges, modelVersion) {
    this.process = process;
    this.autosave = autosave;
    this.ownChanges = ownChanges;
    this.modelVersion = modelVersion;
    slots.add("drawer", 10, <Version view={this} />);
  }

  /** @param {Shown} shown */
  show(shown) {
    this.shown.value = shown;
  }

  close() {
    this.shown.value = null;
  }

  /**
   * @param {Shown} shown
   * @returns {Promise<Comparison>}
   */
  async fetch({ revision, against }) {
    const { path } = this.process;
    if (against) return request("GET", `${path}comparison/?old=${against}&new=${revision}`);
    return { new: await request("GET", `${path}revisions/${revision}/`), changes: [] };
  }

  /** @param {number} revision */
  fileUrl(revision) {
    return `/api/v1/${this.process.path}revisions/${revision}/file/`;
  }

  /** @param {number} revision */
  async restore(revision) {
    await this.ownChanges.makeOnServer(`revisions/${revision}/restore/`);
    this.close();
  }
}
