/** @import { Version } from "../../modeling/types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { useEffect, useState } from "preact/hooks";

import { fetchModel } from "../../api/catalog.js";
import { Notice } from "../../ui/Notice.jsx";
import { showMoveDialog } from "./MoveDialog.jsx";

/** Offers an editor to move the process to the newest version of its model. */
export class ModelVersion {
  static $inject = ["openProcess", "autosave", "slots"];

  /**
   * @param {OpenProcess} process
   * @param {Autosave} autosave
   * @param {Slots} slots
   */
  constructor(process, autosave, slots) {
    slots.add("banners", 50, <Offer process={process} autosave={autosave} />);
  }
}

/** @param {{ process: OpenProcess, autosave: Autosave }} props */
function Offer({ process, autosave }) {
  const [newer, setNewer] = useState(/** @type {Version | null} */ (null));
  const model = process.model.value;

  useEffect(() => {
    setNewer(null);
    // The offer is a courtesy, so its failure is not worth a message.
    if (model !== null) newerThan(model).then(setNewer, () => {});
  }, [model]);

  if (!newer || !process.editable.value) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">
          Version {newer.version} of {newer.name} is available. This process stays on its own until
          you move it.
        </p>
        <button class="button small" onClick={() => showMoveDialog({ process, autosave, newer })}>
          See what would change
        </button>
        <button class="button small quiet" onClick={() => setNewer(null)}>
          Not now
        </button>
      </div>
    </Notice>
  );
}

/** @param {number} model */
async function newerThan(model) {
  const { latest } = /** @type {Version} */ (await fetchModel(model));
  return latest === model ? null : /** @type {Version} */ (await fetchModel(latest));
}
