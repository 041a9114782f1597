import autosave from "../autosave/index.js";
import process from "../process/index.js";
import { addDownloadButton } from "./DownloadButton.jsx";

export default {
  __depends__: [autosave, process],
  __init__: [addDownloadButton],
};
