import minimap from "diagram-js-minimap";

import autosave from "../autosave/index.js";
import clipboard from "../clipboard/index.js";
import details from "../details/index.js";
import diagrams from "../diagrams/index.js";
import exporting from "../export/index.js";
import lint from "../lint/index.js";
import search from "../search/index.js";
import zoom from "../zoom/index.js";
import { addCanvasTools } from "./CanvasTools.jsx";
import "./modeler.css";

/** What people expect of any BPMN modeler. */
export default {
  __depends__: [autosave, clipboard, details, diagrams, exporting, lint, minimap, search, zoom],
  __init__: [addCanvasTools],
};
