import shell from "../shell/index.js";
import { listFlowsAtNodes } from "./flowLists.js";
import { Lint } from "./Lint.js";
import "./lint.css";

export default {
  __depends__: [shell],
  __init__: [listFlowsAtNodes, "lint"],
  lint: ["type", Lint],
};
