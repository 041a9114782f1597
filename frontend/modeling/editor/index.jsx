/** @import { ComponentChildren } from "../../types.js" */
/** @import { Snapshot } from "./DraftSync.js" */
import { render } from "preact";

import { SidePanel } from "../../features/side-panel/SidePanel.jsx";
import "../../features/side-panel/side-panel.css";
import "../modeling.css";
import { DetailsTab } from "./details/DetailsTab.jsx";
import { ModelEditor } from "./ModelEditor.js";
import { Banners } from "./views/Banners.jsx";
import { FindingsLabel, FindingsTab } from "./views/FindingsTab.jsx";
import { GoalTab } from "./views/GoalTab.jsx";
import { ObjectView } from "./views/ObjectView.jsx";
import { Opening } from "./views/Opening.jsx";
import { Outline } from "./views/Outline.jsx";
import { Review } from "./views/Review.jsx";
import { Title, Tools } from "./views/TopBar.jsx";
import "./editor.css";

/** A field has its own undo, and a dialog hides the model. */
const KEEPS_KEYS = "input:not([type=checkbox], [type=radio]), textarea, dialog";

const page = /** @type {HTMLElement} */ (document.getElementById("draft"));

/**
 * @param {string} slot
 * @param {ComponentChildren} view
 */
function show(slot, view) {
  render(view, /** @type {Element} */ (page.querySelector(`[data-slot=${slot}]`)));
}

/** @param {{ editor: ModelEditor }} props */
function Main({ editor }) {
  if (editor.reviewing.value) return <Review editor={editor} />;
  const object = editor.selection.value?.object;
  return <ObjectView key={object?.id} editor={editor} object={object} />;
}

/** @param {Snapshot} snapshot */
function open(snapshot) {
  const panel = new SidePanel({ add: (slot, _, view) => show(slot, view) });
  const editor = new ModelEditor(snapshot, (tab) => panel.show(tab));
  const props = { editor };
  panel.addTab({ id: "details", order: 0, label: "Details", view: <DetailsTab {...props} /> });
  const label = <FindingsLabel {...props} />;
  panel.addTab({ id: "findings", order: 1, label, view: <FindingsTab {...props} /> });
  panel.addTab({ id: "goal", order: 2, label: "Try a goal", view: <GoalTab {...props} /> });
  show("title", <Title {...props} />);
  show("tools", <Tools {...props} />);
  show("banners", <Banners {...props} />);
  show("outline", <Outline {...props} />);
  show("main", <Main {...props} />);
  page.classList.add("open");

  document.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if (key !== "z" && key !== "y") return;
    if (/** @type {Element} */ (event.target).closest(KEEPS_KEYS)) return;
    event.preventDefault();
    editor.go(key === "y" || event.shiftKey ? "redo" : "undo");
  });
}

show("title", <h1 class="truncate">{page.dataset.name}</h1>);
show("main", <Opening id={Number(page.dataset.id)} onOpen={open} />);
