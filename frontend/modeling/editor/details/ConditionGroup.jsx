/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject, Clause, Condition, Group } from "../types.js" */
import { IconButton } from "../../../ui/Icon.jsx";
import { Menu } from "../../../ui/Menu.jsx";
import { clauseOn, withParts } from "../content/conditions.js";
import { subjectOf } from "../content/wording.js";
import { StatusMenu } from "./StatusMenu.jsx";

/** @type {(Omit<Group, "parts"> & { label: string })[]} */
const JOINS = [
  { join: "all", negated: false, label: "All of these hold" },
  { join: "any", negated: false, label: "At least one of these holds" },
  { join: "any", negated: true, label: "None of these holds" },
  { join: "all", negated: true, label: "Not all of these hold" },
];
const LEAVE_OUT = "/";

/**
 * @param {{
 *   editor: ModelEditor,
 *   inside: BusinessObject,
 *   group: Group,
 *   nested?: boolean,
 *   onChange: (group: Group | null) => void,
 * }} props it changes to null when it is removed
 */
export function ConditionGroup({ editor, inside, group, nested, onChange }) {
  const { parts } = group;
  const chosen = JOINS.findIndex(
    (each) => each.join === group.join && each.negated === group.negated,
  );
  /** @param {(Condition | null)[]} changed */
  const set = (changed) => onChange(withParts(group, changed));
  /** @type {(index: number) => (part: Condition | null) => void} */
  const setter = (index) => (part) => set(parts.map((each, at) => (at === index ? part : each)));
  /** @type {(id: string) => Group} */
  const groupOn = (id) => ({
    join: group.join === "all" ? "any" : "all",
    negated: false,
    parts: [clauseOn(id)],
  });
  return (
    <div class={`part ${nested ? "boxed" : ""}`}>
      {(nested || parts.length > 1 || chosen > 0) && (
        <div class="row tools">
          <select
            class="input join"
            aria-label="How the conditions combine"
            value={chosen}
            onChange={({ currentTarget }) => {
              const { join, negated } = JOINS[Number(currentTarget.value)];
              onChange({ join, negated, parts });
            }}
          >
            {JOINS.map(({ label }, index) => (
              <option key={label} value={index}>
                {label}
              </option>
            ))}
          </select>
          {nested && (
            <IconButton icon="x" label="Remove the group" onClick={() => onChange(null)} />
          )}
        </div>
      )}
      {parts.map((part, index) =>
        "parts" in part ? (
          <ConditionGroup
            key={index}
            {...{ editor, inside }}
            group={part}
            nested
            onChange={setter(index)}
          />
        ) : (
          <ClauseRow key={index} {...{ editor, inside }} clause={part} onChange={setter(index)} />
        ),
      )}
      <div class="row adding">
        <StatusMenu
          {...{ editor, inside }}
          label="Add a condition"
          onChoose={(id) => set([...parts, clauseOn(id)])}
        />
        {parts.length > 0 && (
          <StatusMenu
            {...{ editor, inside }}
            label="Add a group"
            onChoose={(id) => set([...parts, groupOn(id)])}
          />
        )}
      </div>
    </div>
  );
}

/**
 * "Approval is Granted or Not necessary", with a menu for each word that can change.
 * @param {{ editor: ModelEditor, inside: BusinessObject, clause: Clause, onChange: (clause: Clause | null) => void }} props
 */
function ClauseRow({ editor, inside, clause: { statuses, negated }, onChange }) {
  const first = editor.lookup.value.status(statuses[0]);
  const subject = subjectOf(first, inside);
  /** @param {string} [own] */
  const optionsBeside = (own) =>
    first.siblings
      .filter(({ id }) => id === own || !statuses.includes(id))
      .map(({ id, label }) => ({ value: id, label }));
  /** @param {string[]} chosen */
  const set = (chosen) => onChange({ statuses: chosen.filter((id) => id !== LEAVE_OUT), negated });
  const leaving = statuses.length > 1 ? [{ value: LEAVE_OUT, label: "(Leave it out)" }] : [];
  return (
    <div class="row clause" role="group" aria-label={subject}>
      <div class="grow sentence">
        <span>{subject}</span>
        <Menu
          label="Is or is not"
          placeholder=""
          options={["is", "is not"].map((each) => ({ value: each, label: each }))}
          value={negated ? "is not" : "is"}
          onChoose={(verb) => onChange({ statuses, negated: verb === "is not" })}
        />
        {statuses.map((id, index) => (
          <span key={index} class="row">
            {index > 0 && (negated ? "nor" : "or")}
            <Menu
              label={`Status ${index + 1}`}
              placeholder=""
              options={[...optionsBeside(id), ...leaving]}
              value={id}
              onChoose={(other) => set(statuses.with(index, other))}
            />
          </span>
        ))}
        {optionsBeside().length > 1 && (
          <Menu
            label="Another status"
            placeholder={negated ? "nor…" : "or…"}
            options={optionsBeside()}
            value=""
            onChoose={(id) => set([...statuses, id])}
          />
        )}
      </div>
      <IconButton
        icon="x"
        label={`Remove the condition on ${subject}`}
        onClick={() => onChange(null)}
      />
    </div>
  );
}
