import { pinLaneNames } from "./laneNames.js";
import { keepInSight } from "./ZoomControls.jsx";
import "./zoom.css";

export default {
  __init__: [keepInSight, pinLaneNames],
};
