/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { Item } from "../types.js" */
import { counted, listed } from "../../../ui/words.js";
import { remove } from "../content/edits.js";
import { statusesOf } from "../content/Lookup.js";
import { itemWords } from "../content/wording.js";
import { askFor } from "../views/askFor.jsx";

const MOST_NAMED = 6;

/**
 * Removes the item. It asks first if that changes an action that stays.
 * @param {ModelEditor} editor
 * @param {Item} item
 */
export function askToRemove(editor, item) {
  const [lookup, statuses] = [editor.lookup.value, statusesOf(item)];
  const users = [...new Set([...lookup.readers(statuses), ...lookup.setters(statuses)])]
    .filter((action) => action.object !== item.entry)
    .map((action) => `“${itemWords(action, item.object)}”`);

  /** @param {string} [heir] */
  function go(heir) {
    const { items } = editor.lookup.value;
    const now = items.get(item.entry.id);
    if (now) editor.apply(remove(editor.content, now, items.has(heir ?? "") ? heir : undefined));
  }
  if (users.length === 0) return go();

  const more = users.length > MOST_NAMED ? [counted(users.length - MOST_NAMED, "more action")] : [];
  const fields = (
    <>
      <p>
        It is used by {listed([...users.slice(0, MOST_NAMED), ...more])}. An action that loses a
        condition may become possible sooner.
      </p>
      {item.kind === "status" && (
        <div class="field">
          <label for="ask-heir">In their conditions and outcomes</label>
          <select id="ask-heir" class="input" name="heir">
            <option value="">Leave it out</option>
            {item.siblings
              .filter((each) => each !== item.entry)
              .map(({ id, label }) => (
                <option key={id} value={id}>
                  Use “{label}” instead
                </option>
              ))}
          </select>
        </div>
      )}
    </>
  );
  askFor({ title: `Remove “${item.entry.label}”?`, verb: "Remove" }, fields, ({ heir }) =>
    go(heir),
  );
}
