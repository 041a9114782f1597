import autosave from "../autosave/index.js";
import process from "../process/index.js";
import { addExportMenu } from "./ExportMenu.jsx";
import "./download.css";

export default {
  __depends__: [autosave, process],
  __init__: [addExportMenu],
};
