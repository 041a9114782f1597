/** @import { ComponentChildren } from "../../../types.js" */
import { showDialog } from "../../../ui/dialogs.jsx";
import { tidy } from "../content/naming.js";

/**
 * Shows a form, and hands over its fields once it is sent.
 * @param {{ title: string, verb: string }} question
 * @param {ComponentChildren} fields
 * @param {(values: Record<string, string>) => void} onAnswer
 */
export function askFor({ title, verb }, fields, onAnswer) {
  showDialog({ title, kind: "model-dialog" }, (close) => (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        const values = [...new FormData(event.currentTarget)];
        close();
        onAnswer(Object.fromEntries(values.map(([key, value]) => [key, String(value)])));
      }}
    >
      <h2>{title}</h2>
      {fields}
      <div class="row end">
        <button type="button" class="button" onClick={close}>
          Cancel
        </button>
        <button class="button primary">{verb}</button>
      </div>
    </form>
  ));
}

/**
 * A required text in such a form. A `list` is separated by commas.
 * @param {{ name: string, label: string, example?: string, value?: string, list?: string }} props
 *   `list` is the hint on it
 */
export function Question({ name, label, example, value, list }) {
  return (
    <div class="field">
      <label for={`ask-${name}`}>{label}</label>
      <input
        id={`ask-${name}`}
        class="input"
        name={name}
        required
        autocomplete="off"
        maxLength={list ? undefined : 200}
        pattern={list ? ".*[^\\s,].*" : ".*\\S.*"}
        placeholder={example && `Such as: ${example}`}
        defaultValue={value}
        onFocus={(event) => event.currentTarget.select()}
      />
      {list && <p class="hint">{list}</p>}
    </div>
  );
}

/** @param {string} text */
export const listIn = (text) => [...new Set(text.split(",").map(tidy).filter(Boolean))];
