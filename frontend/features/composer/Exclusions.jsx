/** @import { ActionName, BusinessObject } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { IconButton } from "../../ui/Icon.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { isAbout } from "./choices.js";

/** @param {{ composer: Composer, object: BusinessObject, suffix: string }} props */
export function Exclusions({ composer, object, suffix }) {
  const { exclude } = composer.request.value;
  const own = exclude.filter((each) => isAbout(object.name, each.object));
  const allowed = object.actions.filter(({ name }) => !own.some(({ action }) => action === name));

  /** @param {ActionName} excluded */
  function labelOf(excluded) {
    const action = object.actions.find(({ name }) => name === excluded.action);
    return action ? action.label : excluded.action;
  }

  return (
    <div class="field">
      <Menu
        label={`Exclude an action${suffix}`}
        placeholder="Exclude an action from the plan"
        options={allowed.map(({ name, label }) => ({ value: name, label }))}
        value=""
        onChoose={(action) =>
          composer.change({ exclude: [...exclude, { object: object.name, action }] })
        }
      />
      <ul class="plain-list chips">
        {own.map((excluded) => (
          <li key={JSON.stringify(excluded)}>
            <span class="truncate">Not {labelOf(excluded)}</span>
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
