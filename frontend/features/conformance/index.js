import autosave from "../autosave/index.js";
import composer from "../composer/index.js";
import process from "../process/index.js";
import sidePanel from "../side-panel/index.js";
import splice from "../splice/index.js";
import { CheckTab } from "./CheckTab.jsx";
import { Conformance } from "./Conformance.js";
import { markProblems } from "./markers.js";
import "./conformance.css";

export default {
  __depends__: [autosave, composer, process, sidePanel, splice],
  __init__: ["checkTab", markProblems],
  checkTab: ["type", CheckTab],
  conformance: ["type", Conformance],
};
