import Modeler from "bpmn-js/lib/Modeler.js";
import { h, render } from "preact";

import "./bpmn/diagram.css";
import { messageOf, request } from "./api/request.js";
import { look } from "./bpmn/look.js";
import { moddleExtensions } from "./bpmn/sam.js";
import autosave from "./features/autosave/index.js";
import collaboration from "./features/collaboration/index.js";
import composer from "./features/composer/index.js";
import failures from "./features/failures/index.js";
import history from "./features/history/index.js";
import modelVersion from "./features/model-version/index.js";
import modeler from "./features/modeler/index.js";
import preview from "./features/preview/index.js";
import redTasks from "./features/red-tasks/index.js";
import review from "./features/review/index.js";
import undo from "./features/undo/index.js";
import { Notice } from "./ui/Notice.jsx";

const FEATURES = [
  autosave,
  collaboration,
  composer,
  failures,
  history,
  modelVersion,
  modeler,
  preview,
  redTasks,
  review,
  undo,
];

const page = /** @type {HTMLElement} */ (document.getElementById("editor"));
const container = /** @type {HTMLElement} */ (page.querySelector(".diagram"));

try {
  const modeler = new Modeler({
    ...look,
    container,
    moddleExtensions,
    additionalModules: FEATURES,
    page,
    process: await request("GET", `processes/${page.dataset.process}/`),
  });
  await modeler.get("autosave").open();
} catch (error) {
  const advice = `${messageOf(error)} Nothing was changed. Reload the page to try again.`;
  render(h(Notice, { kind: "error", title: "This process cannot be opened" }, advice), page);
  page.className = "page narrow";
} finally {
  page.removeAttribute("aria-busy");
}
