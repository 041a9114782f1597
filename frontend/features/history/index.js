import modelVersion from "../model-version/index.js";
import sidePanel from "../side-panel/index.js";
import undo from "../undo/index.js";
import { addHistoryTab } from "./HistoryTab.jsx";
import { VersionView } from "./VersionView.jsx";
import "./history.css";
import "./version.css";

export default {
  __depends__: [modelVersion, sidePanel, undo],
  __init__: [addHistoryTab],
  versionView: ["type", VersionView],
};
