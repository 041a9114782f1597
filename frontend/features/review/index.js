import autosave from "../autosave/index.js";
import comments from "../comments/index.js";
import sidePanel from "../side-panel/index.js";
import { addReview } from "./ReviewTab.jsx";
import "./review.css";

export default {
  __depends__: [autosave, comments, sidePanel],
  __init__: [addReview],
};
