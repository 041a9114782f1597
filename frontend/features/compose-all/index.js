import process from "../process/index.js";
import splice from "../splice/index.js";
import { ComposeAll } from "./ComposeAll.js";
import "./compose-all.css";

export default {
  __depends__: [process, splice],
  composeAll: ["type", ComposeAll],
};
