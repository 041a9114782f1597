import shell from "../shell/index.js";
import { OpenProcess } from "./OpenProcess.jsx";
import { guardReadOnly } from "./readOnly.js";
import "./process.css";

export default {
  __depends__: [shell],
  __init__: [guardReadOnly],
  openProcess: ["type", OpenProcess],
};
