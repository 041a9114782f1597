/** @import { ModdleElement } from "../../types.js" */
import Viewer from "bpmn-js/lib/Viewer.js";

import { look, token } from "../../bpmn/look.js";
import redTasks from "../../bpmn/red-tasks/index.js";
import { moddleExtensions } from "../../bpmn/sam.js";
import { subjectOf } from "../diagrams/diagrams.js";

/** @typedef {{ diagram: ModdleElement, svg: string }} Picture */

const SHARPNESS = 2;
const MARGIN = 16;
// Browsers give up on larger images.
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

/**
 * Draws the diagrams out of sight, so that no selection or marker gets into them.
 *
 * @param {string} xml
 * @param {string} [subject] the id of the only process, sub-process or collaboration to draw
 * @returns {Promise<Picture[]>}
 */
export async function picturesOf(xml, subject) {
  const container = Object.assign(document.createElement("div"), { className: "out-of-sight" });
  document.body.append(container);
  const viewer = new Viewer({
    ...look,
    container,
    moddleExtensions,
    additionalModules: [redTasks],
  });
  try {
    await viewer.importXML(xml);
    const pictures = [];
    for (const diagram of [...viewer.getDefinitions().diagrams]) {
      const wanted = subject
        ? subjectOf(diagram)?.id === subject
        : diagram.plane?.planeElement?.length;
      if (!wanted) continue;
      await viewer.open(diagram);
      pictures.push({ diagram, svg: (await viewer.saveSVG()).svg });
    }
    return pictures;
  } finally {
    viewer.destroy();
    container.remove();
  }
}

/** @param {string} svg */
export function addressOf(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** @param {string} svg */
export async function toPng(svg) {
  const image = Object.assign(new Image(), { src: addressOf(svg) });
  await image.decode();
  const [width, height] = [image.width + 2 * MARGIN, image.height + 2 * MARGIN];
  const scale = Math.min(
    SHARPNESS,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = token("--surface");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.drawImage(image, MARGIN, MARGIN);
  return canvas.convertToBlob();
}
