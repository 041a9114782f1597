import shell from "../shell/index.js";
import { DiagramChoice } from "./DiagramChoice.jsx";
import "./diagrams.css";

export default {
  __depends__: [shell],
  __init__: ["diagramChoice"],
  diagramChoice: ["type", DiagramChoice],
};
