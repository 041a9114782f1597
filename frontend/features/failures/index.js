import composer from "../composer/index.js";
import conformance from "../conformance/index.js";
import splice from "../splice/index.js";
import { addFailureViews } from "./FailureViews.jsx";
import { Handlers } from "./Handlers.js";
import "./failures.css";

export default {
  __depends__: [composer, conformance, splice],
  __init__: [addFailureViews],
  failureHandlers: ["type", Handlers],
};
