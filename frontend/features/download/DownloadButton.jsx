/** @import { Snapshot } from "../autosave/Snapshot.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { Icon } from "../../ui/Icon.jsx";

addDownloadButton.$inject = ["slots", "snapshot", "openProcess"];

/**
 * The file is made in the browser, so that it holds unsaved changes and needs no connection.
 *
 * @param {Slots} slots
 * @param {Snapshot} snapshot
 * @param {OpenProcess} process
 */
export function addDownloadButton(slots, snapshot, process) {
  async function download() {
    const xml = await snapshot.xml();
    const href = URL.createObjectURL(new Blob([xml], { type: "application/bpmn+xml" }));
    const name = `${process.name.value}.bpmn`;
    Object.assign(document.createElement("a"), { href, download: name }).click();
    URL.revokeObjectURL(href);
  }
  slots.add(
    "tools",
    20,
    <button class="button" onClick={download}>
      <Icon name="download" /> Download BPMN
    </button>,
  );
}
