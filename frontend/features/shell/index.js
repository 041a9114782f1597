import { DiagramState } from "./DiagramState.js";
import { Slots } from "./Slots.jsx";
import "./shell.css";

/** What every feature builds on: places in the page, and the diagram's state as signals. */
export default {
  __init__: ["diagramState"],
  diagramState: ["type", DiagramState],
  slots: ["type", Slots],
};
