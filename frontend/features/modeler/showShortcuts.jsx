import { showSheet } from "../../ui/dialogs.jsx";
import "./shortcuts.css";

const MOD = /Mac|iPhone|iPad/.test(navigator.platform) ? "⌘" : "Ctrl";

/** @type {Record<string, string[][]>} What each does, then its keys. */
const SHORTCUTS = {
  Edit: [
    ["Undo", MOD, "Z"],
    ["Redo", MOD, "Shift", "Z"],
    ["Copy", MOD, "C"],
    ["Cut", MOD, "X"],
    ["Paste", MOD, "V"],
    ["Duplicate", MOD, "D"],
    ["Select all", MOD, "A"],
    ["Delete", "Delete"],
    ["Rename", "E"],
    ["Change the kind", "R"],
    ["Move the selection", "Arrows"],
  ],
  View: [
    ["Find", MOD, "F"],
    ["Zoom in", MOD, "+"],
    ["Zoom out", MOD, "−"],
    ["Actual size", MOD, "0"],
    ["Fit to the window", "F"],
    ["Move the view", MOD, "Arrows"],
    ["Minimap", "M"],
    ["Save at once", MOD, "S"],
    ["Handbook, to print", MOD, "P"],
    ["This list", "?"],
  ],
  Tools: [
    ["Hand", "H"],
    ["Lasso", "L"],
    ["Make room", "S"],
    ["Connect", "C"],
    ["Cancel", "Esc"],
  ],
};

export function showShortcuts() {
  showSheet({ title: "Keyboard shortcuts", kind: "shortcut-sheet", view: <Shortcuts /> });
}

function Shortcuts() {
  return (
    <div class="sheet-body" tabIndex={0}>
      {Object.entries(SHORTCUTS).map(([group, shortcuts]) => (
        <section key={group}>
          <h3>{group}</h3>
          <dl>
            {shortcuts.map(([action, ...keys]) => (
              <div key={action} class="row">
                <dt class="grow">{action}</dt>
                <dd>
                  {keys.map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </div>
  );
}
