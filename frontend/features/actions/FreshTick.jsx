/** @import { BusinessObject } from "../../api/types.js" */

/**
 * Says whether a step begins a new instance of an object, whose statuses then start over.
 * @param {{ object: BusinessObject, fresh: string[], onChange: (fresh: string[]) => void }} props
 */
export function FreshTick({ object, fresh, onChange }) {
  const others = fresh.filter((name) => name.toLowerCase() !== object.name.toLowerCase());
  return (
    <label class="row" title="Its statuses start over here, such as for a new quote in a loop">
      <input
        type="checkbox"
        checked={others.length < fresh.length}
        onChange={(event) =>
          onChange(event.currentTarget.checked ? [...others, object.name] : others)
        }
      />
      Begins a new {object.label}
    </label>
  );
}
