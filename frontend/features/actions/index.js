import splice from "../splice/index.js";
import { Actions } from "./Actions.js";
import "./actions.css";

export { ActionSearch } from "./ActionSearch.jsx";
export { factsIn, formulaOn, wordingFor } from "./condition.js";
export { isBlindChoice, isChoice, taskBefore } from "./branching.js";
export { FlowChoice } from "./FlowChoice.jsx";
export { FreshTick } from "./FreshTick.jsx";
export { Outcomes } from "./Outcomes.jsx";

/** Single actions of the model, placed by hand, and the gateways that users draw. */
export default {
  __depends__: [splice],
  actions: ["type", Actions],
};
