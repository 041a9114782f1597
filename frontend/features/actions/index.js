import splice from "../splice/index.js";
import { Actions } from "./Actions.js";
import "./actions.css";

/** Single actions of the model, placed and branched by hand. */
export default {
  __depends__: [splice],
  actions: ["type", Actions],
};
