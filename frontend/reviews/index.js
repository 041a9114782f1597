import OutlineModule from "bpmn-js/lib/features/outline/index.js";
import NavigatedViewer from "bpmn-js/lib/NavigatedViewer.js";
import { h, render } from "preact";

import "../bpmn/diagram.css";
import "../features/history/version.css";
import "../features/review/review.css";
import "../features/zoom/zoom.css";
import "./review-page.css";
import { messageOf, request } from "../api/request.js";
import { look } from "../bpmn/look.js";
import { moddleExtensions } from "../bpmn/sam.js";
import comments from "../features/comments/index.js";
import redTasks from "../features/red-tasks/index.js";
import sidePanel from "../features/side-panel/index.js";
import { Notice } from "../ui/Notice.jsx";
import { Reading } from "./Reading.js";
import { addViews } from "./views.jsx";

const reviewPage = {
  __depends__: [comments, OutlineModule, redTasks, sidePanel],
  reading: ["type", Reading],
};

const page = /** @type {HTMLElement} */ (document.getElementById("review"));

try {
  const review = await request("GET", `reviews/${page.dataset.review}/`);
  const old = review.since?.revision ?? review.revision;
  const pair = new URLSearchParams({ old, new: review.revision });
  const viewer = new NavigatedViewer({
    ...look,
    moddleExtensions,
    additionalModules: [reviewPage],
    page,
    review,
    process: { id: review.process },
    comparison: await request("GET", `processes/${review.process}/comparison/?${pair}`),
  });
  // The views draw with the viewer, so they come once it is whole.
  viewer.invoke(addViews);
} catch (error) {
  const advice = `${messageOf(error)} Reload the page to try again.`;
  page.replaceChildren();
  render(h(Notice, { kind: "error", title: "This review cannot be opened" }, advice), page);
  page.className = "page narrow";
} finally {
  page.removeAttribute("aria-busy");
}
