import actions from "../actions/index.js";
import autosave from "../autosave/index.js";
import composeAll from "../compose-all/index.js";
import process from "../process/index.js";
import sidePanel from "../side-panel/index.js";
import splice from "../splice/index.js";
import { tieComposerToCanvas } from "./canvas.js";
import { Composer } from "./Composer.js";
import { addComposeTab } from "./ComposeTab.jsx";
import "./composer.css";

export default {
  __depends__: [actions, autosave, composeAll, process, sidePanel, splice],
  __init__: [addComposeTab, tieComposerToCanvas],
  composer: ["type", Composer],
};
