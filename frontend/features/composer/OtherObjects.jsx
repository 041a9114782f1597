/** @import { ObjectSummary } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { fetchObjects } from "../../api/catalog.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { objectsShown } from "./RequestForm.jsx";

/**
 * Offers the start statuses of objects that the answer rests on, though the request names none.
 * @param {{ composer: Composer, involved: string[] }} props
 */
export function OtherObjects({ composer, involved }) {
  return (
    <Loaded from={() => fetchObjects(composer.model)}>
      {(objects) => <Offer {...{ composer, involved, objects }} />}
    </Loaded>
  );
}

/** @param {{ composer: Composer, involved: string[], objects: ObjectSummary[] }} props */
function Offer({ composer, involved, objects }) {
  const shown = objectsShown(composer, objects);
  const others = objects.filter(({ name }) => involved.includes(name) && !shown.includes(name));
  if (others.length === 0) return null;
  return (
    <div>
      <p class="hint">This also depends on other objects. See and set how they start:</p>
      <div class="choices">
        {others.map(({ name, label }) => (
          <button key={name} class="button small" onClick={() => composer.show([...shown, name])}>
            <Icon name="plus" /> {label}
          </button>
        ))}
      </div>
    </div>
  );
}
