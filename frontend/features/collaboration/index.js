import autosave from "../autosave/index.js";
import { connectEditor } from "./connection.js";
import { addPeople } from "./People.jsx";
import { Presence } from "./Presence.js";
import { showSelections } from "./selections.js";
import "./collaboration.css";

export default {
  __depends__: [autosave],
  __init__: [addPeople, showSelections],
  liveSocket: ["factory", connectEditor],
  presence: ["type", Presence],
};
