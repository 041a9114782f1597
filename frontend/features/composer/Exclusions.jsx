/** @import { ActionName, BusinessObject } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { IconButton } from "../../ui/Icon.jsx";
import { Menu } from "../../ui/Menu.jsx";

/** @param {{ composer: Composer, object: BusinessObject }} props */
export function Exclusions({ composer, object }) {
  const { exclude } = composer.request.value;
  const own = exclude.filter((each) => each.object === object.name);
  const allowed = object.actions.filter(({ name }) => !own.some(({ action }) => action === name));

  /** @param {ActionName} excluded */
  function labelOf(excluded) {
    const action =
      own.includes(excluded) && object.actions.find(({ name }) => name === excluded.action);
    return action ? action.label : excluded.action;
  }

  return (
    <div class="field">
      <h3>Excluded actions</h3>
      <Menu
        label="Exclude an action"
        placeholder="Choose an action that the plan must not use"
        options={allowed.map(({ name, label }) => ({ value: name, label }))}
        value=""
        onChoose={(action) =>
          composer.change({ exclude: [...exclude, { object: object.name, action }] })
        }
      />
      <ul class="chips">
        {exclude.map((excluded) => (
          <li key={JSON.stringify(excluded)}>
            <span class="truncate">{labelOf(excluded)}</span>
            <IconButton
              icon="x"
              label={`Allow ${labelOf(excluded)} again`}
              onClick={() =>
                composer.change({ exclude: exclude.filter((each) => each !== excluded) })
              }
            />
          </li>
        ))}
      </ul>
    </div>
  );
}
