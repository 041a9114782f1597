import autosave from "../autosave/index.js";
import { OwnChanges } from "./OwnChanges.js";
import { addUndoButtons } from "./UndoButtons.jsx";

export default {
  __depends__: [autosave],
  __init__: [addUndoButtons],
  ownChanges: ["type", OwnChanges],
};
