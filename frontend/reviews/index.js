import OutlineModule from "bpmn-js/lib/features/outline/index.js";

import "../bpmn/diagram.css";
import "../features/history/version.css";
import "../features/review/review.css";
import "../features/zoom/zoom.css";
import "./review-page.css";
import { request } from "../api/request.js";
import { createViewer } from "../bpmn/viewer.js";
import comments from "../features/comments/index.js";
import { openPage } from "../features/shell/openPage.jsx";
import sidePanel from "../features/side-panel/index.js";
import { Reading } from "./Reading.js";
import { addViews } from "./views.jsx";

const reviewPage = {
  __depends__: [comments, OutlineModule, sidePanel],
  reading: ["type", Reading],
};

await openPage("review", "review", async (page) => {
  const review = await request("GET", `reviews/${page.dataset.review}/`);
  // Those who work by an approved revision are not shown how it differs from the one before.
  const old = ("forUse" in page.dataset ? review : (review.since ?? review)).revision;
  const pair = new URLSearchParams({ old, new: review.revision });
  const viewer = createViewer({
    modules: [reviewPage],
    page,
    review,
    process: { id: review.process },
    comparison: await request("GET", `processes/${review.process}/comparison/?${pair}`),
  });
  // The views draw with the viewer, so they come once it is whole.
  viewer.invoke(addViews);
});
