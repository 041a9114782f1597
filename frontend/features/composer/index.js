import process from "../process/index.js";
import sidePanel from "../side-panel/index.js";
import { Composer } from "./Composer.js";
import { addComposeTab } from "./ComposeTab.jsx";
import "./composer.css";

export default {
  __depends__: [process, sidePanel],
  __init__: [addComposeTab],
  composer: ["type", Composer],
};
