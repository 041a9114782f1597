/** @import { OpenProcess } from "./OpenProcess.jsx" */
import { Notice } from "../../ui/Notice.jsx";

/** @param {{ process: OpenProcess }} props */
export function Archived({ process }) {
  if (!process.archived.value) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">This process is archived, and cannot be changed until it is restored.</p>
        {process.isEditor.value && (
          <button class="button small" onClick={() => process.restore()}>
            Restore
          </button>
        )}
      </div>
    </Notice>
  );
}
