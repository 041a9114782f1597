/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject, ItemOf } from "../types.js" */
import { Icon, IconButton } from "../../../ui/Icon.jsx";
import { Menu } from "../../../ui/Menu.jsx";
import { split } from "../content/decisions.js";
import { shifted } from "../content/edits.js";
import { same } from "../content/merge.js";
import { subjectOf } from "../content/wording.js";
import { MoveButtons } from "./controls.jsx";
import { StatusMenu, withStatus } from "./StatusMenu.jsx";

/** @param {{ editor: ModelEditor, item: ItemOf<"action"> }} props */
export function Outcomes({ editor, item: { entry: action, object } }) {
  const { outcomes } = action;
  const several = outcomes.length > 1;
  /** @param {string[][]} changed */
  const set = (changed) => editor.update(action.id, { outcomes: changed });

  function splitUp() {
    const { choices, actions } = split(object, action, editor.lookup.value);
    editor.update(object.id, { actions }, { select: choices[0].id });
  }
  return (
    <>
      {outcomes.map((outcome, index) => {
        const name = `Outcome ${index + 1}`;
        const twin = outcomes.findIndex((each) => same(each.toSorted(), outcome.toSorted()));
        return (
          <div key={index} class={`part ${several ? "boxed" : ""}`} role="group" aria-label={name}>
            {several && (
              <div class="row tools">
                <span class="grow hint">
                  {name}
                  {twin < index && ` equals outcome ${twin + 1}, and counts once`}
                </span>
                <MoveButtons
                  of={name}
                  index={index}
                  count={outcomes.length}
                  onMove={(steps) => set(shifted(outcomes, index, steps))}
                />
                <IconButton
                  icon="trash-2"
                  label={`Remove ${name}`}
                  onClick={() => set(outcomes.toSpliced(index, 1))}
                />
              </div>
            )}
            <Outcome
              editor={editor}
              inside={object}
              outcome={outcome}
              onChange={(changed) => set(outcomes.with(index, changed))}
            />
          </div>
        );
      })}
      <div class="row">
        <button class="button small" onClick={() => set([...outcomes, []])}>
          <Icon name="plus" /> Add another outcome
        </button>
        {several && (
          <button class="button small" onClick={splitUp}>
            <Icon name="split" /> Split into actions
          </button>
        )}
      </div>
    </>
  );
}

/**
 * @param {{ editor: ModelEditor, inside: BusinessObject, outcome: string[], onChange: (outcome: string[]) => void }} props
 */
function Outcome({ editor, inside, outcome, onChange }) {
  const lookup = editor.lookup.value;
  /** @param {string} id */
  const set = (id) => onChange(withStatus(outcome, id, lookup));
  return (
    <>
      {outcome.length === 0 && <p class="muted">Nothing changes.</p>}
      {outcome.map((id) => {
        const status = lookup.status(id);
        const subject = subjectOf(status, inside);
        const options = status.siblings.map((each) => ({ value: each.id, label: each.label }));
        return (
          <div key={status.variable.id} class="row clause">
            <div class="grow sentence">
              <span>{subject} becomes</span>
              <Menu
                label={`${subject} becomes`}
                placeholder=""
                options={options}
                value={id}
                onChoose={set}
              />
            </div>
            <IconButton
              icon="x"
              label={`Leave ${subject} as it is`}
              onClick={() => onChange(outcome.filter((each) => each !== id))}
            />
          </div>
        );
      })}
      <div class="row adding">
        <StatusMenu editor={editor} inside={inside} label="Set a status" onChoose={set} />
      </div>
    </>
  );
}
