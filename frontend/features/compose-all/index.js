import autosave from "../autosave/index.js";
import process from "../process/index.js";
import splice from "../splice/index.js";
import { ComposeAll } from "./ComposeAll.js";
import "./compose-all.css";

export { ComposeAllFooter } from "./ComposeAllFooter.jsx";

export default {
  __depends__: [autosave, process, splice],
  composeAll: ["type", ComposeAll],
};
