import shell from "../shell/index.js";
import { DiagramChoice } from "./DiagramChoice.jsx";
import { openSubProcesses } from "./subProcesses.js";
import "./diagrams.css";

export default {
  __depends__: [shell],
  __init__: ["diagramChoice", openSubProcesses],
  diagramChoice: ["type", DiagramChoice],
};
