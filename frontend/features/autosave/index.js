import process from "../process/index.js";
import { Autosave } from "./Autosave.js";
import { Redrawing } from "./Redrawing.js";
import { addSaveState } from "./SaveState.jsx";
import { Snapshot } from "./Snapshot.js";
import "./autosave.css";

export default {
  __depends__: [process],
  __init__: ["snapshot", addSaveState],
  autosave: ["type", Autosave],
  redrawing: ["type", Redrawing],
  snapshot: ["type", Snapshot],
};
