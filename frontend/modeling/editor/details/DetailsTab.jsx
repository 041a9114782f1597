/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { Item } from "../types.js" */
import { useLayoutEffect, useRef } from "preact/hooks";

import { IconButton } from "../../../ui/Icon.jsx";
import { Notice } from "../../../ui/Notice.jsx";
import { TextField } from "../../../ui/TextField.jsx";
import { move } from "../content/edits.js";
import { statusesOf } from "../content/Lookup.js";
import { freeName, tidy } from "../content/naming.js";
import { subjectOf } from "../content/wording.js";
import { ActionDetails } from "./ActionDetails.jsx";
import { ItemLinks, MoveButtons } from "./controls.jsx";
import { askToRemove } from "./removal.jsx";
import { StatusDetails, VariableDetails } from "./VariableDetails.jsx";

/** @param {Item} item */
function headingOf(item) {
  if (item.kind === "object") return "Business object";
  if (item.kind === "status") return subjectOf(item);
  return `${item.kind === "action" ? "Action" : "Status variable"} of ${item.object.label}`;
}

/** @param {{ editor: ModelEditor }} props */
export function DetailsTab({ editor }) {
  const item = editor.selection.value;
  const body = useRef(/** @type {HTMLDivElement | null} */ (null));
  useLayoutEffect(() => {
    // The keyboard follows the selection here, and is not left at a control that is gone.
    if (document.activeElement?.matches("body, main :focus-visible")) body.current?.focus();
  }, [item?.entry.id]);
  if (!item) {
    return <p class="panel-body muted">Choose a business object, a status or an action.</p>;
  }
  const { kind, entry, siblings } = item;
  return (
    <div key={entry.id} ref={body} tabIndex={-1} class="panel-body stack">
      <div class="part">
        <div class="row tools">
          <h2 class="grow truncate">{headingOf(item)}</h2>
          <MoveButtons
            of={entry.label}
            index={siblings.indexOf(entry)}
            count={siblings.length}
            onMove={(steps) =>
              editor.apply(move(editor.content, entry.id, steps), { select: entry.id })
            }
          />
          <IconButton
            icon="trash-2"
            label={`Remove ${entry.label}`}
            disabled={kind === "status" && siblings.length === 1}
            onClick={() => askToRemove(editor, item)}
          />
        </div>
        <TextField
          aria-label="Name"
          class="input name"
          required
          maxLength={200}
          value={entry.label}
          onCommit={(text) => editor.rename(item, tidy(text) || entry.label)}
        />
      </div>
      {editor.findings.at(entry.id).map(({ problem, reason }) => (
        <Notice key={problem} title={problem}>
          {reason}
        </Notice>
      ))}
      {item.kind === "object" && <Neighbours editor={editor} item={item} />}
      {item.kind === "variable" && <VariableDetails editor={editor} variable={item.entry} />}
      {item.kind === "status" && <StatusDetails editor={editor} item={item} />}
      {item.kind === "action" && <ActionDetails editor={editor} item={item} />}
      <div class="field technical">
        <label for="technical-name">Technical name</label>
        <TextField
          id="technical-name"
          required
          maxLength={200}
          value={entry.name}
          onCommit={(text) => {
            const name = freeName(tidy(text) || entry.name, kind, siblings, entry.id);
            editor.update(entry.id, { name }, { field: "name" });
          }}
        />
        <p class="hint">Files, formulas and programs use it.</p>
      </div>
    </div>
  );
}

/** @param {{ editor: ModelEditor, item: Item }} props */
function Neighbours({ editor, item }) {
  const [lookup, statuses] = [editor.lookup.value, statusesOf(item)];
  /** @param {Item} action */
  const isForeign = (action) => action.object !== item.object;
  const [readers, setters] = [lookup.readers(statuses), lookup.setters(statuses)].map((actions) =>
    actions.filter(isForeign),
  );
  return (
    <>
      <ItemLinks
        editor={editor}
        title="Actions of other objects that depend on it"
        items={readers}
      />
      <ItemLinks editor={editor} title="Actions of other objects that change it" items={setters} />
      {readers.length + setters.length === 0 && (
        <p class="muted">
          No other business object depends on it. To make one wait for it, choose that object’s
          action and add a condition.
        </p>
      )}
    </>
  );
}
