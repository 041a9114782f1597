import shell from "../shell/index.js";
import { addUndoButtons } from "./UndoButtons.jsx";

export default {
  __depends__: [shell],
  __init__: [addUndoButtons],
};
