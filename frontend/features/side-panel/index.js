import shell from "../shell/index.js";
import { SidePanel } from "./SidePanel.jsx";
import "./side-panel.css";

export default {
  __depends__: [shell],
  sidePanel: ["type", SidePanel],
};
