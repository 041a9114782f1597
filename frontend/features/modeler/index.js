import details from "../details/index.js";
import download from "../download/index.js";
import zoom from "../zoom/index.js";

/** What people expect of any BPMN modeler. */
export default {
  __depends__: [details, download, zoom],
};
