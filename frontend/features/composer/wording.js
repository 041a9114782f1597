export { nameOrGoal } from "../../api/labels.js";
