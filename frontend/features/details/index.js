import process from "../process/index.js";
import sidePanel from "../side-panel/index.js";
import { addDetailsTab } from "./DetailsTab.jsx";

export default {
  __depends__: [process, sidePanel],
  __init__: [addDetailsTab],
};
