import touch from "../../bpmn/touch.js";
import { pinLaneNames } from "./laneNames.js";
import { keepInSight } from "./ZoomControls.jsx";
import "./zoom.css";

export default {
  __depends__: [touch],
  __init__: [keepInSight, pinLaneNames],
};
