/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject, Variable } from "../types.js" */
import { useLayoutEffect, useMemo } from "preact/hooks";

import { Icon } from "../../../ui/Icon.jsx";
import { isDrawable, LifeCyclePicture } from "../../explore/LifeCyclePicture.jsx";
import { ANY_VALUE } from "../../explore/lifeCycleLayout.js";
import { Searchable } from "../../Searchable.jsx";
import { NEVER_REACHED } from "../content/findings.js";
import { lifeCycleOf } from "../content/lifeCycle.js";
import { ActionTable } from "./ActionTable.jsx";
import { askForAction, askForObject, askForVariable } from "./additions.jsx";

const AROUND_PICTURE = 82;

/** @param {{ editor: ModelEditor, object?: BusinessObject }} props */
export function ObjectView({ editor, object }) {
  // The cards and rows mark the selection in updates of their own, which come later.
  useLayoutEffect(
    () => void requestAnimationFrame(revealSelected),
    [editor.selection.value?.entry.id],
  );
  if (!object) return <NoObjects editor={editor} />;
  return (
    <>
      <div class="row object-bar">
        <h2 class="object-title grow truncate">
          <button class="selects" onClick={() => editor.select(object.id)}>
            {object.label}
          </button>
        </h2>
        {Object.entries({ "life-cycles": "Life cycles", actions: "Actions" }).map(([id, title]) => (
          <button
            key={id}
            class="button small quiet"
            onClick={() => document.getElementById(id)?.scrollIntoView()}
          >
            {title}
          </button>
        ))}
      </div>
      <section class="stack" aria-labelledby="life-cycles">
        <div class="row">
          <div class="grow">
            <h3 id="life-cycles">Life cycles</h3>
            <p class="hint">Drag from one status to another to add the action that leads there.</p>
          </div>
          <button class="button small" onClick={() => askForVariable(editor, object)}>
            <Icon name="plus" /> Add a status variable
          </button>
        </div>
        <Searchable
          label="Search status variables"
          items={object.variables}
          textOf={(each) => [each, ...each.statuses].map(({ label }) => label).join(" ")}
        >
          {(shown) => (
            <div class="life-cycles">
              {shown.map((variable) => (
                <VariableCard key={variable.id} {...{ editor, object, variable }} />
              ))}
            </div>
          )}
        </Searchable>
      </section>
      <ActionTable editor={editor} object={object} />
    </>
  );
}

/** @param {{ editor: ModelEditor, object: BusinessObject, variable: Variable }} props */
function VariableCard({ editor, object, variable }) {
  const fresh = lifeCycleOf(variable, object, editor.lookup.value);
  // Laying it out takes time, so an equal life cycle must stay the same one.
  const cycle = useMemo(() => fresh, [JSON.stringify(fresh)]);
  const unreached = editor.findings.all.value.filter((each) => each.problem === NEVER_REACHED);
  const selected = editor.selection.value?.entry.id ?? "";
  return (
    <section class={`card life-cycle ${selected === variable.id ? "selected" : ""}`}>
      <div class="row">
        <h4 class="grow">{variable.label}</h4>
        <button
          class="button small quiet"
          aria-label={`Edit the statuses of ${variable.label}`}
          onClick={() => editor.select(variable.id)}
        >
          <Icon name="pencil" /> Statuses
        </button>
      </div>
      {isDrawable(cycle) ? (
        <LifeCyclePicture
          cycle={cycle}
          unreached={new Set(unreached.map((each) => each.item.entry.id))}
          editing={{
            room: (document.querySelector("main")?.clientWidth ?? 0) - AROUND_PICTURE,
            selected,
            onSelect: (id) => editor.select(id),
            onDraw: (from, to) =>
              askForAction(editor, object, { from: from === ANY_VALUE ? null : from, to }),
          }}
        />
      ) : (
        <p class="muted">It is too large to draw. Its actions are listed below.</p>
      )}
    </section>
  );
}

/** @param {{ editor: ModelEditor }} props */
function NoObjects({ editor }) {
  return (
    <div class="card empty">
      <Icon name="boxes" large />
      <h2>Begin with a business object</h2>
      <p>
        That is a thing that your processes work on, such as an order. Give it its statuses, then
        draw the actions that lead from one to the next.
      </p>
      <button class="button primary" onClick={() => askForObject(editor)}>
        Add the first business object
      </button>
    </div>
  );
}

/** Scrolls to the selected item, unless it can be seen in a life cycle or in the table. */
function revealSelected() {
  const main = /** @type {HTMLElement} */ (document.querySelector("main"));
  const { top, bottom } = main.getBoundingClientRect();
  const places = [...main.querySelectorAll(".selected")];
  const boxes = places.map((each) => each.getBoundingClientRect());
  if (places.length === 0) main.scrollTo(0, 0);
  else if (!boxes.some((box) => box.bottom > top && box.top < bottom)) {
    places.at(-1)?.scrollIntoView({ block: "center" });
  }
}
