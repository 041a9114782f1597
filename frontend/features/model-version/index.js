import autosave from "../autosave/index.js";
import composer from "../composer/index.js";
import process from "../process/index.js";
import { ModelVersion } from "./ModelVersion.jsx";
import "./model-version.css";

export default {
  __depends__: [autosave, composer, process],
  __init__: ["modelVersion"],
  modelVersion: ["type", ModelVersion],
};
