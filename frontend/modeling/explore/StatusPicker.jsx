/** @import { BusinessObject, ObjectSummary } from "../../api/types.js" */
import { useState } from "preact/hooks";

import { fetchObject } from "../../api/catalog.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { Menu } from "../../ui/Menu.jsx";

/** @typedef {{ fact: string, subject: string, value: string, negated: boolean }} Condition */

/** @param {{ model: number, objects: ObjectSummary[], onPick: (picked: Condition) => void }} props */
export function StatusPicker({ model, objects, onPick }) {
  const [name, setName] = useState(objects[0].name);
  return (
    <div class="status-picker">
      <Menu
        label="Business object"
        placeholder="Business object"
        options={objects.map((each) => ({ value: each.name, label: each.label }))}
        value={name}
        onChoose={setName}
      />
      <Loaded key={name} from={() => fetchObject(model, name)}>
        {(object) => object && <StatusMenu object={object} onPick={onPick} />}
      </Loaded>
    </div>
  );
}

/** @param {{ object: BusinessObject, onPick: (picked: Condition) => void }} props */
function StatusMenu({ object, onPick }) {
  const choices = object.variables.flatMap((variable) =>
    variable.values.map(({ fact, label }) => ({
      value: fact,
      label: `${variable.label} is ${label}`,
      picked: { fact, subject: `${variable.label} of ${object.label}`, value: label },
    })),
  );
  return (
    <Menu
      label="Add a status"
      placeholder="Add a status…"
      options={choices}
      value=""
      onChoose={(fact) => {
        const choice = choices.find((each) => each.value === fact);
        if (choice) onPick({ ...choice.picked, negated: false });
      }}
    />
  );
}
