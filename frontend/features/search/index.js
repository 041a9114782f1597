import { offerSearch } from "./offerSearch.js";

/** Replaces the search of bpmn-js, which shows ids and does not look into descriptions. */
export default {
  bpmnSearch: ["factory", offerSearch],
};
