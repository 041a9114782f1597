import comments from "../comments/index.js";
import composer from "../composer/index.js";
import splice from "../splice/index.js";
import { addPreview } from "./Preview.jsx";
import "./preview.css";

export default {
  __depends__: [comments, composer, splice],
  __init__: [addPreview],
};
