/** @import { ObjectSummary } from "../../api/types.js" */
/** @import { Occurrence } from "../types.js" */
/** @import { Condition } from "./StatusPicker.jsx" */
import { useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { IconButton } from "../../ui/Icon.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { Evidence } from "./Evidence.jsx";
import { StatusPicker } from "./StatusPicker.jsx";

/** @param {{ model: number, objects: ObjectSummary[], onSaved: () => void }} props */
export function Question({ model, objects, onSaved }) {
  const [conditions, setConditions] = useState(/** @type {Condition[]} */ ([]));
  const statuses = conditions.map(({ fact, negated }) => (negated ? `NOT ${fact}` : fact));
  const job = useJob("occurrences", statuses.length ? { model, statuses } : null);

  /** @param {Condition} added */
  const add = (added) =>
    setConditions([...conditions.filter((each) => each.fact !== added.fact), added]);
  function saved() {
    setConditions([]);
    onSaved();
  }

  return (
    <section class="card padded stack" aria-labelledby="question">
      <div>
        <h2 id="question">Can this ever happen?</h2>
        <p class="muted">Choose statuses, of any business objects, that would hold at once.</p>
      </div>
      <StatusPicker model={model} objects={objects} onPick={add} />
      {conditions.length > 0 && <Conditions conditions={conditions} onChange={setConditions} />}
      <JobState job={job} doing="Searching" />
      {job.answer && (
        <>
          <Answer occurrence={job.answer} />
          <RuleForm {...{ model, statuses }} possible={job.answer.possible} onSaved={saved} />
        </>
      )}
    </section>
  );
}

/** @param {{ conditions: Condition[], onChange: (conditions: Condition[]) => void }} props */
function Conditions({ conditions, onChange }) {
  return (
    <ul class="conditions">
      {conditions.map((condition, index) => (
        <li key={condition.fact} class="row">
          {condition.subject}
          <select
            class="input"
            aria-label={`Whether ${condition.subject} is ${condition.value}`}
            value={condition.negated ? "is not" : "is"}
            onChange={({ currentTarget: { value } }) =>
              onChange(conditions.with(index, { ...condition, negated: value === "is not" }))
            }
          >
            <option>is</option>
            <option>is not</option>
          </select>
          <strong>{condition.value}</strong>
          <IconButton
            icon="x"
            label={`Remove ${condition.subject}`}
            onClick={() => onChange(conditions.toSpliced(index, 1))}
          />
        </li>
      ))}
    </ul>
  );
}

/** @param {{ occurrence: Occurrence }} props */
function Answer({ occurrence }) {
  const decided = occurrence.possible ? "Yes, it can happen" : "No, it can never happen";
  return (
    <Notice title={occurrence.possible === null ? "Undecided" : decided}>
      <Evidence occurrence={occurrence} />
    </Notice>
  );
}

/** @param {{ model: number, statuses: string[], possible: boolean | null, onSaved: () => void }} props */
function RuleForm({ model, statuses, possible, onSaved }) {
  const [must, setMust] = useState(possible ? "reachable" : "unreachable");
  const [name, setName] = useState("");
  const saving = useAction();

  /** @param {Event} event */
  function save(event) {
    event.preventDefault();
    const rule = { name, must, statuses };
    saving.run(() => request("POST", `models/${model}/rules/`, rule).then(onSaved));
  }

  return (
    <>
      <form class="row rule-form" onSubmit={save}>
        <select
          class="input"
          aria-label="What the rule demands"
          value={must}
          onChange={(event) => setMust(event.currentTarget.value)}
        >
          <option value="reachable">Must stay possible</option>
          <option value="unreachable">Must never happen</option>
        </select>
        <input
          class="input"
          aria-label="Name of the rule"
          placeholder="Name of the rule (optional)"
          maxLength={200}
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
        <button class="button primary" disabled={saving.busy}>
          Save as a rule
        </button>
      </form>
      {saving.failure && <Notice kind="error">{saving.failure}</Notice>}
    </>
  );
}
