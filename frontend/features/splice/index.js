import { Splice } from "./Splice.js";

export default {
  __init__: ["splice"],
  splice: ["type", Splice],
};
