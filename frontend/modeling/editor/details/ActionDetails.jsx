/** @import { ComponentChildren } from "../../../types.js" */
/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { ItemOf } from "../types.js" */
import { useState } from "preact/hooks";

import { Icon } from "../../../ui/Icon.jsx";
import { TextField } from "../../../ui/TextField.jsx";
import { ALWAYS } from "../content/conditions.js";
import { tidy } from "../content/naming.js";
import { effectFormula, preconditionFormula } from "../content/wording.js";
import { ConditionGroup } from "./ConditionGroup.jsx";
import { FormulaField } from "./FormulaField.jsx";
import { Outcomes } from "./Outcomes.jsx";

/** @typedef {{ editor: ModelEditor, item: ItemOf<"action"> }} Props */

/** @param {Props} props */
export function ActionDetails({ editor, item }) {
  const { entry: action, object } = item;
  const lookup = editor.lookup.value;
  const roles = new Set(lookup.all("action").map((each) => each.entry.role));
  /** @type {(key: "role" | "note") => (text: string) => void} */
  const setter = (key) => (text) => editor.update(action.id, { [key]: tidy(text) }, { field: key });
  return (
    <>
      <Part
        {...{ editor, item }}
        title="Possible when"
        field="pre"
        formula={preconditionFormula(action.pre, lookup, object)}
      >
        {action.pre.parts.length === 0 && action.pre.join === "all" && !action.pre.negated && (
          <p class="muted">It is always possible.</p>
        )}
        <ConditionGroup
          editor={editor}
          inside={object}
          group={action.pre}
          onChange={(pre) => editor.update(action.id, { pre: pre ?? ALWAYS })}
        />
      </Part>
      <Part
        {...{ editor, item }}
        title="Afterwards"
        field="effect"
        formula={effectFormula(action.outcomes, lookup, object)}
      >
        <Outcomes editor={editor} item={item} />
      </Part>
      <div class="field">
        <label for="role">Role</label>
        <TextField
          id="role"
          list="roles"
          placeholder="Who does it"
          maxLength={200}
          value={action.role}
          onCommit={setter("role")}
        />
        <datalist id="roles">
          {[...roles].filter(Boolean).map((role) => (
            <option key={role} value={role} />
          ))}
        </datalist>
      </div>
      <div class="part">
        {(action.outcomes.length > 1 || action.repeatable) && (
          <Mark {...{ editor, item }} mark="repeatable" label="Repeatable">
            A process may come back to this decision, as after rework.
          </Mark>
        )}
        <Mark {...{ editor, item }} mark="exceptional" label="Last resort">
          An exception, such as cancelling. Plans take it only where nothing else helps.
        </Mark>
      </div>
      <div class="field">
        <label for="note">Note</label>
        <TextField id="note" multiline value={action.note} onCommit={setter("note")} />
      </div>
    </>
  );
}

/**
 * A part of the action that is built from menus, or typed.
 * @param {Props & { title: string, field: "pre" | "effect", formula: string, children: ComponentChildren }} props
 */
function Part({ editor, item: { entry, object }, title, field, formula, children }) {
  const [typing, setTyping] = useState(false);

  /** @param {string} text */
  async function apply(text) {
    const read = await editor.sync.ask("POST", "formulas/", { object: object.name, [field]: text });
    editor.update(entry.id, read);
    setTyping(false);
  }
  return (
    <section class="part" aria-label={title}>
      <div class="row">
        <h3 class="grow">{title}</h3>
        <button class="button small quiet" onClick={() => setTyping(!typing)}>
          {!typing && <Icon name="code" />} {typing ? "Use the menus" : "Type a formula"}
        </button>
      </div>
      {typing ? (
        <FormulaField
          key={formula}
          editor={editor}
          inside={object}
          field={field}
          formula={formula}
          onApply={apply}
        />
      ) : (
        children
      )}
    </section>
  );
}

/** @param {Props & { mark: "repeatable" | "exceptional", label: string, children: string }} props */
function Mark({ editor, item: { entry }, mark, label, children }) {
  return (
    <label class="mark">
      <input
        type="checkbox"
        checked={entry[mark]}
        onChange={() => editor.update(entry.id, { [mark]: !entry[mark] })}
      />
      <span>
        {label} <span class="hint">{children}</span>
      </span>
    </label>
  );
}
