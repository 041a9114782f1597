import lint from "../lint/index.js";
import process from "../process/index.js";
import sidePanel from "../side-panel/index.js";
import { addDetailsTab } from "./DetailsTab.jsx";
import { Properties } from "./Properties.js";
import "./details.css";

export default {
  __depends__: [lint, process, sidePanel],
  __init__: [addDetailsTab],
  properties: ["type", Properties],
};
