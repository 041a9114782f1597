import Modeler from "bpmn-js/lib/Modeler.js";

import "./bpmn/diagram.css";
import { request } from "./api/request.js";
import { look } from "./bpmn/look.js";
import redTasks from "./bpmn/red-tasks/index.js";
import { moddleExtensions } from "./bpmn/sam.js";
import autosave from "./features/autosave/index.js";
import collaboration from "./features/collaboration/index.js";
import composer from "./features/composer/index.js";
import failures from "./features/failures/index.js";
import history from "./features/history/index.js";
import modelVersion from "./features/model-version/index.js";
import modeler from "./features/modeler/index.js";
import preview from "./features/preview/index.js";
import review from "./features/review/index.js";
import { openPage } from "./features/shell/openPage.jsx";
import undo from "./features/undo/index.js";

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

await openPage("editor", "process", async (page) => {
  const modeler = new Modeler({
    ...look,
    container: /** @type {HTMLElement} */ (page.querySelector(".diagram")),
    moddleExtensions,
    additionalModules: FEATURES,
    page,
    process: await request("GET", `processes/${page.dataset.process}/`),
  });
  await modeler.get("autosave").open();
});
