import { RedTaskRenderer } from "./RedTaskRenderer.js";

export default {
  __init__: ["redTaskRenderer"],
  redTaskRenderer: ["type", RedTaskRenderer],
};
