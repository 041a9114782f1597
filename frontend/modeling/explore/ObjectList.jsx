/** @import { ObjectSummary } from "../../api/types.js" */
import { fetchObjects } from "../../api/catalog.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { Searchable } from "../Searchable.jsx";

/**
 * @param {number} model
 * @param {string} name
 */
export function objectAddress(model, name) {
  return `/models/${model}/objects/${encodeURIComponent(name)}/`;
}

/** @param {ObjectSummary} object */
export function objectText({ name, label, variables }) {
  return [name, label, ...variables].join(" ");
}

/** @param {{ id: number }} props */
export function ObjectList({ id }) {
  return (
    <Loaded from={() => fetchObjects(id)}>
      {(objects) => (
        <Searchable label="Search business objects" items={objects} textOf={objectText}>
          {(shown) => <ObjectTable model={id} objects={shown} />}
        </Searchable>
      )}
    </Loaded>
  );
}

/** @param {{ model: number, objects: ObjectSummary[] }} props */
function ObjectTable({ model, objects }) {
  return (
    <div class="card">
      <table class="table named-rows">
        <thead>
          <tr>
            <th>Business object</th>
            <th>Status variables</th>
            <th class="figure">Actions</th>
          </tr>
        </thead>
        <tbody>
          {objects.map((object) => (
            <tr key={object.name}>
              <td>
                <a class="name" href={objectAddress(model, object.name)}>
                  {object.label}
                </a>
              </td>
              <td class="muted">{object.variables.join(", ")}</td>
              <td class="figure">{object.actions}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
