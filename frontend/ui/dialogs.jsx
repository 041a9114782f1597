/** @import { ComponentChildren } from "../types.js" */
import { render } from "preact";

import { IconButton } from "./Icon.jsx";
import "./sheet.css";

/**
 * Shows a view over the page, until it calls `close` or the user presses Escape.
 *
 * @param {{ title: string, kind?: string }} options
 * @param {(close: () => void) => ComponentChildren} view
 */
export function showDialog({ title, kind = "" }, view) {
  const dialog = document.createElement("dialog");
  dialog.className = `dialog ${kind}`;
  dialog.ariaLabel = title;
  // The editor's shortcuts must not change a diagram that cannot be seen.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => {
    render(null, dialog);
    dialog.remove();
  });
  document.body.append(dialog);
  render(
    view(() => dialog.close()),
    dialog,
  );
  dialog.showModal();
}

/**
 * A large dialog with a bar for its title and tools.
 * @param {{ title: string, kind: string, tools?: ComponentChildren, view: ComponentChildren }} sheet
 */
export function showSheet({ title, kind, tools, view }) {
  showDialog({ title, kind: `sheet ${kind}` }, (close) => (
    <>
      <div class="sheet-bar row">
        <h2 class="grow truncate">{title}</h2>
        {tools}
        <IconButton icon="x" label="Close" onClick={close} />
      </div>
      {view}
    </>
  ));
}

/**
 * Asks before doing what cannot be undone.
 * @param {{ title: string, text: string, verb: string }} question
 * @param {() => void} action
 */
export function askBefore({ title, text, verb }, action) {
  showDialog({ title }, (close) => (
    <div class="stack">
      <h2>{title}</h2>
      <p>{text}</p>
      <div class="row end">
        <button class="button" onClick={close}>
          Cancel
        </button>
        <button class="button primary" onClick={() => (close(), action())}>
          {verb}
        </button>
      </div>
    </div>
  ));
}
