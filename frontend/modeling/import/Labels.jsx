/** @import { ObjectSummary } from "../../api/types.js" */
/** @import { LabelledObject } from "../types.js" */
/** @import { DraftChanges } from "./DraftChanges.js" */
import { useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { TextField } from "../../ui/TextField.jsx";
import { objectText } from "../explore/ObjectList.jsx";
import { Searchable } from "../Searchable.jsx";
import "./labels.css";

/** @param {{ changes: DraftChanges }} props */
export function Labels({ changes }) {
  return (
    <Loaded from={() => request("GET", `${changes.path}objects/`)}>
      {(objects) => <Browser objects={objects} changes={changes} />}
    </Loaded>
  );
}

/** @param {{ objects: ObjectSummary[], changes: DraftChanges }} props */
function Browser({ objects, changes }) {
  const [chosen, setChosen] = useState(objects[0].name);
  const typed = new Map(Object.entries(changes.labels.value));
  const labelled = objects.map((each) => ({ ...each, label: typed.get(each.name) || each.label }));
  const address = `${changes.path}objects/${encodeURIComponent(chosen)}/`;
  return (
    <div class="labelling">
      <div class="card stack object-choice">
        <Searchable label="Search business objects" items={labelled} textOf={objectText}>
          {(shown) => (
            <ul>
              {shown.map(({ name, label }) => (
                <li key={name}>
                  <button aria-current={name === chosen} onClick={() => setChosen(name)}>
                    <span class="grow truncate">{label}</span>
                    {label !== name && <span class="hint truncate">{name}</span>}
                  </button>
                </li>
              ))}
            </ul>
          )}
        </Searchable>
      </div>
      <div class="card padded stack">
        <Loaded key={chosen} from={() => changes.send().then(() => request("GET", address))}>
          {(object) => <ObjectLabels object={object} changes={changes} />}
        </Loaded>
      </div>
    </div>
  );
}

/** @param {{ object: LabelledObject, changes: DraftChanges }} props */
function ObjectLabels({ object, changes }) {
  const labels = new Map(Object.entries({ ...object.labels, ...changes.labels.value }));

  /**
   * @param {string} item
   * @param {{ name: string, label: string }} named
   * @param {string} kind
   */
  const field = (item, { name, label }, kind) => (
    <label key={item} class={`label-field ${kind}`}>
      <span>{name}</span>
      <TextField
        aria-label={`Label of ${item}`}
        maxLength={200}
        placeholder={object.labels[item] ? name : label}
        value={labels.get(item) ?? ""}
        onCommit={(text) => changes.label(item, text.replace(/\s+/g, " "))}
      />
    </label>
  );

  return (
    <>
      <p class="muted">People see the labels in place of the names. They are saved as you type.</p>
      {field(object.name, object, "heading")}
      <h2>Status variables and their values</h2>
      <Searchable
        label="Search status variables"
        items={object.variables}
        textOf={(each) => [each, ...each.values].map((one) => `${one.name} ${one.label}`).join(" ")}
      >
        {(shown) =>
          shown.map((variable) => (
            <div key={variable.name}>
              {field(`${object.name}.${variable.name}`, variable, "heading")}
              {variable.values.map((value) => field(value.fact, value, "inner"))}
            </div>
          ))
        }
      </Searchable>
      <h2>Actions</h2>
      <Searchable
        label="Search actions"
        items={object.actions}
        textOf={(each) => `${each.name} ${each.label}`}
      >
        {(shown) =>
          shown.map((action) => (
            <div key={action.name}>
              {field(`${object.name}/${action.name}`, action, "heading")}
              <p class="hint">When: {action.precondition}</p>
              <p class="hint">Then: {action.outcomes.join(", or ")}</p>
            </div>
          ))
        }
      </Searchable>
    </>
  );
}
