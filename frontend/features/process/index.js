import shell from "../shell/index.js";
import { OpenProcess } from "./OpenProcess.jsx";
import "./process.css";

export default {
  __depends__: [shell],
  __init__: ["openProcess"],
  openProcess: ["type", OpenProcess],
};
