/** @import { Lookup } from "../content/Lookup.js" */
/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject } from "../types.js" */
import { useMemo } from "preact/hooks";

import { Menu } from "../../../ui/Menu.jsx";
import { itemWords } from "../content/wording.js";

/**
 * Offers every status of the model, those of the object `inside` first.
 * @param {{ editor: ModelEditor, label: string, inside?: BusinessObject, onChoose: (id: string) => void }} props
 */
export function StatusMenu({ editor, label, inside, onChoose }) {
  const lookup = editor.lookup.value;
  const options = useMemo(() => {
    const all = lookup.all("status");
    const own = all.filter((each) => each.object.id === inside?.id);
    return [...new Set([...own, ...all])].map((each) => ({
      value: each.entry.id,
      label: itemWords(each, inside),
    }));
  }, [lookup, inside?.id]);
  return (
    <Menu label={label} placeholder={`${label}…`} options={options} value="" onChoose={onChoose} />
  );
}

/**
 * Statuses that hold together, with this one in the place of another of its variable.
 * @param {string[]} ids
 * @param {string} id
 * @param {Lookup} lookup
 */
export function withStatus(ids, id, lookup) {
  const rival = ids.findIndex(
    (each) => lookup.status(each).variable === lookup.status(id).variable,
  );
  return rival < 0 ? [...ids, id] : ids.with(rival, id);
}
