/** @import { Version } from "../../modeling/types.js" */
/** @import { ModelVersion } from "./ModelVersion.jsx" */
import { useEffect, useState } from "preact/hooks";

import { fetchModel } from "../../api/catalog.js";
import { Notice } from "../../ui/Notice.jsx";

/**
 * Offers an editor the newest version of the process's model.
 * @param {{ versions: ModelVersion }} props
 */
export function Offer({ versions }) {
  const [newer, setNewer] = useState(/** @type {Version | null} */ (null));
  const model = versions.process.model.value;

  useEffect(() => {
    setNewer(null);
    // The offer is a courtesy, so its failure is not worth a message.
    if (model !== null) newerThan(model).then(setNewer, () => {});
  }, [model]);

  if (!newer || !versions.process.editable.value) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">
          Version {newer.version} of {newer.name} is available. This process stays on its own until
          you move it.
        </p>
        <button class="button small" onClick={() => versions.askToMove(newer)}>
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
