import { keepForeignData } from "./foreign.js";
import { SharedClipboard } from "./SharedClipboard.js";

export default {
  __init__: [keepForeignData],
  clipboard: ["type", SharedClipboard],
};
