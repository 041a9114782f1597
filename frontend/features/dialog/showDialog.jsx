/** @import { ComponentChildren } from "../../types.js" */
import { render } from "preact";

import { IconButton } from "../../ui/Icon.jsx";
import "./dialog.css";

/**
 * Shows a view over the editor, until it is closed by its button or by Escape.
 * @param {{ title: string, kind: string, tools?: ComponentChildren, view: ComponentChildren }} sheet
 */
export function showDialog({ title, kind, tools, view }) {
  const dialog = document.createElement("dialog");
  dialog.className = `dialog sheet ${kind}`;
  dialog.ariaLabel = title;
  // The editor's shortcuts must not change a diagram that cannot be seen.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  dialog.addEventListener("close", () => {
    render(null, dialog);
    dialog.remove();
  });
  document.body.append(dialog);
  render(
    <>
      <div class="sheet-bar row">
        <h2 class="grow truncate">{title}</h2>
        {tools}
        <IconButton icon="x" label="Close" onClick={() => dialog.close()} />
      </div>
      {view}
    </>,
    dialog,
  );
  dialog.showModal();
}
