/** @import { Process } from "../../api/types.js" */
/** @import { Canvas } from "../../types.js" */
/** @import { Autosave } from "../autosave/Autosave.js" */
/** @import { Snapshot } from "../autosave/Snapshot.js" */
/** @import { OpenProcess } from "../process/OpenProcess.jsx" */
/** @import { Slots } from "../shell/Slots.jsx" */
import { signal } from "@preact/signals";

import { messageOf } from "../../api/request.js";
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { onKey } from "../../ui/onKey.js";
import { ENGINES, showEngineDialog } from "./EngineDialog.jsx";
import { getHandbook } from "./handbook.js";
import { pictureOf, toPng } from "./pictures.js";

addExportMenu.$inject = [
  "slots",
  "snapshot",
  "openProcess",
  "config.process",
  "canvas",
  "autosave",
];

/**
 * The BPMN file and images are made in the browser, so they hold unsaved changes and need no connection.
 *
 * @param {Slots} slots
 * @param {Snapshot} snapshot
 * @param {OpenProcess} process
 * @param {Process} opened
 * @param {Canvas} canvas
 * @param {Autosave} autosave
 */
export function addExportMenu(slots, snapshot, process, opened, canvas, autosave) {
  const failure = signal("");

  /** @param {() => Promise<unknown>} work */
  const attempt = (work) => async () => {
    failure.value = "";
    await work().catch((error) => (failure.value = messageOf(error)));
  };

  /**
   * @param {string} ending
   * @param {() => Promise<BlobPart>} content
   */
  const download = (ending, content) =>
    attempt(async () => save(`${process.name.value}.${ending}`, await content()));

  async function shownPicture() {
    const { id } = canvas.getRootElement().businessObject;
    return pictureOf(await snapshot.xml(), id);
  }

  /** @param {"docx" | "xlsx"} [format] */
  const handbook = (format) => attempt(() => getHandbook(autosave, process.path, format));
  /** @param {(typeof ENGINES)[number]} engine */
  const convertFor = (engine) =>
    showEngineDialog(engine, {
      path: process.path,
      xml: () => snapshot.xml(),
      onSave: (xml) => save(`${process.name.value}.${engine.id}.bpmn`, xml),
    });
  const original = opened.imported?.original;

  slots.add(
    "tools",
    20,
    <>
      <button class="button quiet" popovertarget="export-menu">
        <Icon name="download" /> Export <Icon name="chevron-down" />
      </button>
      <div
        id="export-menu"
        class="actions-menu"
        popover="auto"
        onClick={(event) => event.currentTarget.hidePopover()}
      >
        <button onClick={download("bpmn", () => snapshot.xml())}>BPMN file</button>
        <button onClick={download("svg", shownPicture)}>SVG image</button>
        <button onClick={download("png", async () => toPng(await shownPicture()))}>
          PNG image
        </button>
        <button onClick={handbook()}>Handbook to read or print</button>
        <button onClick={handbook("docx")}>Handbook for Word</button>
        <button onClick={handbook("xlsx")}>Step list for Excel</button>
        {ENGINES.map((engine) => (
          <button key={engine.id} onClick={() => convertFor(engine)}>
            For {engine.title}
          </button>
        ))}
        {original && (
          <a href={original} download>
            The file as it was imported
          </a>
        )}
      </div>
    </>,
  );
  const Failure = () =>
    failure.value && (
      <Notice kind="error" title="The export failed">
        {failure.value}
      </Notice>
    );
  slots.add("banners", 60, <Failure />);
  onKey("Mod+p", handbook());
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function save(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
