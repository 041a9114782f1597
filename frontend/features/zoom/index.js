import shell from "../shell/index.js";
import { addZoom } from "./ZoomControls.jsx";
import "./zoom.css";

export default {
  __depends__: [shell],
  __init__: [addZoom],
};
