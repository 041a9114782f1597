import { useId } from "preact/hooks";

import { TextField } from "../../ui/TextField.jsx";

/**
 * @param {{
 *   label: string,
 *   value: string | undefined,
 *   onCommit: (text: string) => void,
 *   multiline?: boolean,
 *   placeholder?: string,
 * }} props
 */
export function Field({ label, value, ...rest }) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <TextField id={id} value={value ?? ""} {...rest} />
    </div>
  );
}

/** @param {{ label: string, checked: boolean, onChange: (checked: boolean) => void }} props */
export function Tick({ label, checked, onChange }) {
  return (
    <label class="row">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}
