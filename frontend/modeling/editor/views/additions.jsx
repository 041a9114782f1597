// The dialogs that add something to the model.
/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { Action, BusinessObject } from "../types.js" */
import { ALWAYS, clauseOn } from "../content/conditions.js";
import { alternatives, distinct, joined } from "../content/decisions.js";
import { newAction, newVariable } from "../content/edits.js";
import { newEntry, tidy } from "../content/naming.js";
import { askFor, listIn, Question } from "./askFor.jsx";

const STATUSES = "With commas between. It starts at the first. You can add more later.";

/**
 * The object as it is when a dialog ends, since someone else may have changed it meanwhile.
 * @param {ModelEditor} editor
 * @param {BusinessObject} object
 */
const latest = (editor, object) => editor.lookup.value.items.get(object.id)?.object ?? object;

/** @param {ModelEditor} editor */
export function askForObject(editor) {
  const fields = (
    <>
      <Question name="label" label="Name" example="Sales order" />
      <Question
        name="statuses"
        label="Its statuses"
        example="New, Confirmed, Closed"
        list={STATUSES}
      />
    </>
  );
  askFor({ title: "Add a business object", verb: "Add" }, fields, ({ label, statuses }) => {
    const variables = [newVariable("Status", listIn(statuses), [])];
    const object = { ...newEntry(tidy(label), "object", editor.content), variables, actions: [] };
    editor.apply([...editor.content, object], { select: object.id });
  });
}

/**
 * @param {ModelEditor} editor
 * @param {BusinessObject} object
 */
export function askForVariable(editor, object) {
  const fields = (
    <>
      <p class="muted">A further respect in which {object.label} has a status of its own.</p>
      <Question name="label" label="Name" example="Approval" />
      <Question
        name="statuses"
        label="Its statuses"
        example="Open, Granted, Refused"
        list={STATUSES}
      />
    </>
  );
  askFor({ title: "Add a status variable", verb: "Add" }, fields, ({ label, statuses }) => {
    const { id, variables } = latest(editor, object);
    const added = newVariable(tidy(label), listIn(statuses), variables);
    editor.update(id, { variables: [...variables, added] }, { select: added.id });
  });
}

/**
 * @param {ModelEditor} editor
 * @param {BusinessObject} object
 * @param {{ from: string | null, to: string }} [transition] `from` is null for any status
 */
export function askForAction(editor, object, transition) {
  const { from = null, to = null } = transition ?? {};
  const [source, target] = [from, to].map((id) => id && editor.lookup.value.status(id).entry.label);
  const fields = (
    <>
      {target && (
        <p class="muted">
          It leads from {source ? `“${source}”` : "any status"} to “{target}”.
        </p>
      )}
      <Question name="label" label="Name" example="Confirm order" />
    </>
  );
  askFor({ title: "Add an action", verb: "Add" }, fields, ({ label }) => {
    const { id, actions } = latest(editor, object);
    const added = {
      ...newAction(tidy(label), actions),
      pre: { ...ALWAYS, parts: from ? [clauseOn(from)] : [] },
      outcomes: [to ? [to] : []],
    };
    editor.update(id, { actions: [...actions, added] }, { select: added.id });
  });
}

/**
 * @param {ModelEditor} editor
 * @param {BusinessObject} object
 * @param {Action[]} choices
 */
export function askForDecision(editor, object, choices) {
  const fields = (
    <>
      <p class="muted">
        A plan picks the actions that suit it. It cannot pick the outcome of a decision, so it
        provides for each.
      </p>
      <Question name="label" label="Name" value={alternatives(choices.map((each) => each.label))} />
      {distinct(choices.map((each) => each.pre)).length > 1 && (
        <div class="field">
          <label for="ask-join">Their conditions differ. The decision is possible when</label>
          <select id="ask-join" class="input" name="join">
            <option value="all">all of these actions were</option>
            <option value="any">any of these actions was</option>
          </select>
        </div>
      )}
    </>
  );
  askFor({ title: "Join into a decision", verb: "Join" }, fields, ({ label, join }) => {
    const now = latest(editor, object);
    const own = now.actions.filter(({ id }) => choices.some((each) => each.id === id));
    if (own.length === 0) return;
    const { decision, actions } = joined(now, own, tidy(label), join === "any" ? "any" : "all");
    editor.update(now.id, { actions }, { select: decision.id });
  });
}
