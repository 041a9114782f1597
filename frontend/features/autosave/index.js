import process from "../process/index.js";
import { Autosave } from "./Autosave.js";
import { DiagramJobs } from "./DiagramJobs.js";
import { Redrawing } from "./Redrawing.js";
import { addSaveState } from "./SaveState.jsx";
import { Snapshot } from "./Snapshot.js";
import { ignoreUnchangedLabels } from "./unchangedLabels.js";
import "./autosave.css";

export default {
  __depends__: [process],
  __init__: ["snapshot", addSaveState, ignoreUnchangedLabels],
  autosave: ["type", Autosave],
  diagramJobs: ["type", DiagramJobs],
  redrawing: ["type", Redrawing],
  snapshot: ["type", Snapshot],
};
