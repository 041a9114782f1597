/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { ItemOf, Variable } from "../types.js" */
import { IconButton } from "../../../ui/Icon.jsx";
import { Menu } from "../../../ui/Menu.jsx";
import { TextField } from "../../../ui/TextField.jsx";
import { Searchable } from "../../Searchable.jsx";
import { move } from "../content/edits.js";
import { newEntry, tidy } from "../content/naming.js";
import { askForAction } from "../views/additions.jsx";
import { ItemLinks, MoveButtons } from "./controls.jsx";
import { askToRemove } from "./removal.jsx";

/** @param {{ editor: ModelEditor, variable: Variable }} props */
export function VariableDetails({ editor, variable: { id, initial, statuses } }) {
  /** @param {HTMLFormElement} form */
  function add(form) {
    const label = tidy(String(new FormData(form).get("label")));
    if (label) editor.update(id, { statuses: [...statuses, newEntry(label, "status", statuses)] });
    form.reset();
  }
  return (
    <>
      <section class="part" aria-label="Statuses">
        <h3>Statuses</h3>
        <Searchable label="Search statuses" items={statuses} textOf={(each) => each.label}>
          {(shown) =>
            shown.map((each) => (
              <StatusRow key={each.id} editor={editor} item={editor.lookup.value.status(each.id)} />
            ))
          }
        </Searchable>
        <form class="row" onSubmit={(event) => (event.preventDefault(), add(event.currentTarget))}>
          <input
            class="input"
            name="label"
            aria-label="New status"
            placeholder="New status"
            maxLength={200}
            autocomplete="off"
          />
          <button class="button">Add</button>
        </form>
      </section>
      <div class="part">
        <h3>It starts at</h3>
        <Menu
          label="It starts at"
          placeholder=""
          options={statuses.map((each) => ({ value: each.id, label: each.label }))}
          value={initial}
          onChoose={(chosen) => editor.update(id, { initial: chosen })}
        />
      </div>
    </>
  );
}

/** @param {{ editor: ModelEditor, item: ItemOf<"status"> }} props */
function StatusRow({ editor, item }) {
  const { entry, siblings } = item;
  const index = siblings.indexOf(entry);
  return (
    <div class="row tools">
      <TextField
        aria-label={`Status ${index + 1}`}
        required
        maxLength={200}
        value={entry.label}
        onCommit={(text) => editor.rename(item, tidy(text) || entry.label)}
      />
      <MoveButtons
        of={entry.label}
        index={index}
        count={siblings.length}
        onMove={(steps) => editor.apply(move(editor.content, entry.id, steps))}
      />
      <IconButton
        icon="trash-2"
        label={`Remove ${entry.label}`}
        disabled={siblings.length === 1}
        onClick={() => askToRemove(editor, item)}
      />
      <IconButton
        icon="chevron-right"
        label={`Open ${entry.label}`}
        onClick={() => editor.select(entry.id)}
      />
    </div>
  );
}

/** @param {{ editor: ModelEditor, item: ItemOf<"status"> }} props */
export function StatusDetails({ editor, item: { entry, variable, object } }) {
  const lookup = editor.lookup.value;
  const others = variable.statuses.filter((each) => each !== entry);
  return (
    <>
      {variable.initial === entry.id ? (
        <p class="muted">Every {object.label} starts here.</p>
      ) : (
        <button class="button" onClick={() => editor.update(variable.id, { initial: entry.id })}>
          Start at this status
        </button>
      )}
      <ItemLinks
        editor={editor}
        inside={object}
        title="Actions that lead here"
        items={lookup.setters([entry.id])}
      />
      <ItemLinks
        editor={editor}
        inside={object}
        title="Actions that depend on it"
        items={lookup.readers([entry.id])}
      />
      {others.length > 0 && (
        <Menu
          label="Add an action that leads to"
          placeholder="Add an action that leads to…"
          options={others.map((each) => ({ value: each.id, label: each.label }))}
          value=""
          onChoose={(to) => askForAction(editor, object, { from: entry.id, to })}
        />
      )}
    </>
  );
}
