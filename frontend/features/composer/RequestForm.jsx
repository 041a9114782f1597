/** @import { ModelId, ObjectSummary } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { fetchObject, fetchObjects, findByName } from "../../api/catalog.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { Exclusions } from "./Exclusions.jsx";
import { EMPTY_REQUEST, objectOf } from "./request.js";
import { Statuses } from "./Statuses.jsx";

/** @param {{ composer: Composer, model: ModelId }} props */
export function RequestForm({ composer, model }) {
  const requested = objectOf(composer.request.value);
  // An empty request names no object, so the form remembers the one that it showed last.
  const [remembered, remember] = useState("");
  useLayoutEffect(() => {
    if (requested) remember(requested);
  }, [requested]);
  const name = requested || remembered;

  /** @param {string} chosen */
  function chooseObject(chosen) {
    composer.change(EMPTY_REQUEST);
    remember(chosen);
  }

  return (
    <Loaded from={() => fetchObjects(model)}>
      {(objects) => (
        <>
          <div class="field">
            <h3>Business object</h3>
            <Menu
              label="Business object"
              placeholder="Choose what this step works on"
              options={objects.map(asOption)}
              value={findByName(objects, name, (object) => object.name)?.name ?? ""}
              onChoose={chooseObject}
            />
          </div>
          {name && <ObjectForm key={name} {...{ composer, model, name }} />}
        </>
      )}
    </Loaded>
  );
}

/** @param {{ composer: Composer, model: ModelId, name: string }} props */
function ObjectForm({ composer, model, name }) {
  return (
    <Loaded from={() => fetchObject(model, name)}>
      {(object) =>
        object ? (
          <>
            <Statuses {...{ composer, model, object }} />
            <Exclusions {...{ composer, object }} />
          </>
        ) : (
          <Notice kind="error">
            This step asks for “{name}”, which the model does not have. Choose another business
            object.
          </Notice>
        )
      }
    </Loaded>
  );
}

/** @param {ObjectSummary} object */
function asOption({ name, label, variables }) {
  return { value: name, label, note: variables.join(", ") };
}
