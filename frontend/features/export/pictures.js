/** @import { ModdleElement } from "../../types.js" */
import Viewer from "bpmn-js/lib/Viewer.js";

import { look, token } from "../../bpmn/look.js";
import redTasks from "../../bpmn/red-tasks/index.js";
import { moddleExtensions } from "../../bpmn/sam.js";
import { subjectOf } from "../diagrams/diagrams.js";

const SHARPNESS = 2;
const MARGIN = 16;
// Browsers give up on larger images.
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;

/**
 * Draws a diagram as SVG, out of sight, so that no selection or marker gets into it.
 *
 * @param {string} xml
 * @param {string} subject the id of the process, sub-process or collaboration to draw
 */
export async function pictureOf(xml, subject) {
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
    /** @type {ModdleElement[]} */
    const diagrams = viewer.getDefinitions().diagrams;
    await viewer.open(
      diagrams.find((diagram) => subjectOf(diagram)?.id === subject) ?? diagrams[0],
    );
    return (await viewer.saveSVG()).svg;
  } finally {
    viewer.destroy();
    container.remove();
  }
}

/** @param {string} svg */
export async function toPng(svg) {
  const image = Object.assign(new Image(), {
    src: `data:image/svg+xml,${encodeURIComponent(svg)}`,
  });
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
