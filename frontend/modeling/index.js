import { h, render } from "preact";

import { Changes } from "./change/Changes.jsx";
import { Outdated } from "./change/Outdated.jsx";
import { AllFindings } from "./explore/Findings.jsx";
import { ObjectList } from "./explore/ObjectList.jsx";
import { ObjectPage } from "./explore/ObjectPage.jsx";
import { RulesPage } from "./explore/RulesPage.jsx";
import "./modeling.css";

/** @type {Record<string, (props: { id: number, object: string }) => any>} */
const VIEWS = {
  objects: ObjectList,
  object: ObjectPage,
  findings: AllFindings,
  rules: RulesPage,
  changes: Changes,
  outdated: Outdated,
};

const place = document.querySelector("[data-view]");
if (place instanceof HTMLElement) {
  const { view = "", id, object = "" } = place.dataset;
  render(h(VIEWS[view], { id: Number(id), object }), place);
}
