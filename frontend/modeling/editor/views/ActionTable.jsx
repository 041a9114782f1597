/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { Action, BusinessObject } from "../types.js" */
import { useState } from "preact/hooks";

import { Icon } from "../../../ui/Icon.jsx";
import { Searchable } from "../../Searchable.jsx";
import { conditionWords, outcomeWords } from "../content/wording.js";
import { askForAction, askForDecision } from "./additions.jsx";

/** @param {{ editor: ModelEditor, object: BusinessObject }} props */
export function ActionTable({ editor, object }) {
  const [ticked, setTicked] = useState(/** @type {string[]} */ ([]));
  const choices = object.actions.filter((each) => ticked.includes(each.id));
  const lookup = editor.lookup.value;
  /** @param {Action} action */
  const wordsOf = ({ pre, outcomes }) => [
    conditionWords(pre, lookup, object),
    ...outcomes.map((each) => outcomeWords(each, lookup, object)),
  ];
  /** @param {string} id */
  const tick = (id) =>
    setTicked(ticked.includes(id) ? ticked.filter((each) => each !== id) : [...ticked, id]);

  return (
    <section class="stack" aria-labelledby="actions">
      <div class="row">
        <div class="grow">
          <h3 id="actions">Actions</h3>
          <p class="hint">
            {object.actions.length === 0 && "There are none yet."}
            {object.actions.length > 1 && "Tick those that are the answers of one decision."}
          </p>
        </div>
        {object.actions.length > 1 && (
          <button
            class="button small"
            disabled={choices.length < 2}
            onClick={() => askForDecision(editor, object, choices)}
          >
            <Icon name="merge" /> Join into a decision
          </button>
        )}
        <button class="button small" onClick={() => askForAction(editor, object)}>
          <Icon name="plus" /> Add an action
        </button>
      </div>
      <Searchable
        label="Search actions"
        items={object.actions}
        textOf={(each) => [each.label, each.name, each.role, ...wordsOf(each)].join(" ")}
      >
        {(shown) => (
          <div class="card">
            <table class="table action-table">
              <thead>
                <tr>
                  <th>
                    <span class="visually-hidden">Join</span>
                  </th>
                  <th>Action</th>
                  <th>Possible when</th>
                  <th>Afterwards</th>
                </tr>
              </thead>
              <tbody>
                {shown.map((action) => (
                  <ActionRow
                    key={action.id}
                    {...{ editor, action }}
                    words={wordsOf(action)}
                    ticked={ticked.includes(action.id)}
                    onTick={() => tick(action.id)}
                  />
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Searchable>
    </section>
  );
}

/**
 * @param {{ editor: ModelEditor, action: Action, words: string[], ticked: boolean, onTick: () => void }} props
 */
function ActionRow({ editor, action, words: [condition, ...outcomes], ticked, onTick }) {
  const selected = editor.selection.value?.entry.id === action.id;
  const marks = [action.role && `By ${action.role}`, action.exceptional && "Last resort"];
  return (
    <tr class={selected ? "selected" : ""} onClick={() => editor.select(action.id)}>
      <td onClick={(event) => event.stopPropagation()}>
        <input
          type="checkbox"
          aria-label={`Join ${action.label}`}
          checked={ticked}
          onChange={onTick}
        />
      </td>
      <th scope="row">
        <button class="selects" aria-current={selected}>
          {action.label}
        </button>
        <p class="hint">{marks.filter(Boolean).join(" · ")}</p>
        {editor.findings.at(action.id).map(({ problem }) => (
          <span key={problem} class="label-chip finding">
            {problem}
          </span>
        ))}
      </th>
      <td>{condition}</td>
      <td>
        {outcomes.map((outcome, index) => (
          <p key={index}>
            {index > 0 && <span class="muted">or </span>}
            {outcome}
          </p>
        ))}
      </td>
    </tr>
  );
}
