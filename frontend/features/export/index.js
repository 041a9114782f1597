import autosave from "../autosave/index.js";
import process from "../process/index.js";
import { addExportMenu } from "./ExportMenu.jsx";
import "./export.css";

export default {
  __depends__: [autosave, process],
  __init__: [addExportMenu],
};
