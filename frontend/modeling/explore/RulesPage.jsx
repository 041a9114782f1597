/** @import { Judgement, Rule } from "../types.js" */
import { useState } from "preact/hooks";

import { fetchObjects } from "../../api/catalog.js";
import { request } from "../../api/request.js";
import { askBefore } from "../../ui/dialogs.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { Searchable } from "../Searchable.jsx";
import { Question } from "./Question.jsx";
import { RuleItem } from "./RuleItem.jsx";

/** @param {{ id: number }} props */
export function RulesPage({ id }) {
  const [changes, setChanges] = useState(0);
  const changed = () => setChanges((count) => count + 1);
  return (
    <>
      <Loaded from={() => fetchObjects(id)}>
        {(objects) => <Question model={id} objects={objects} onSaved={changed} />}
      </Loaded>
      <section class="stack" aria-labelledby="rules">
        <div>
          <h2 id="rules">Rules</h2>
          <p class="muted">Every new version is checked against them before it is published.</p>
        </div>
        <Loaded key={changes} from={() => request("GET", `models/${id}/rules/`)}>
          {(rules) => <Rules model={id} rules={rules} onDeleted={changed} />}
        </Loaded>
      </section>
    </>
  );
}

/** @param {{ model: number, rules: Rule[], onDeleted: () => void }} props */
function Rules({ model, rules, onDeleted }) {
  const job = useJob("rule-checks", rules.length ? { model } : null);
  const deleting = useAction();
  /** @type {Judgement[]} */
  const judgements = job.answer?.rules ?? [];

  /** @param {Rule} rule */
  function remove(rule) {
    const text = `New versions will no longer be checked against “${rule.name || rule.words}”.`;
    askBefore({ title: "Delete this rule?", text, verb: "Delete" }, () =>
      deleting.run(() => request("DELETE", `models/${model}/rules/${rule.id}/`).then(onDeleted)),
    );
  }

  if (rules.length === 0) {
    return <p class="card padded muted">No rules yet. Ask a question above, then save it.</p>;
  }
  return (
    <>
      {deleting.failure && <Notice kind="error">{deleting.failure}</Notice>}
      <Searchable
        label="Search rules"
        items={rules}
        textOf={(rule) => `${rule.name} ${rule.words}`}
      >
        {(shown) => (
          <ul class="card rows">
            {shown.map((rule) => (
              <RuleItem
                key={rule.id}
                rule={rule}
                judgement={judgements.find((each) => each.id === rule.id)}
              >
                {rule.deletable && (
                  <button class="button small quiet" onClick={() => remove(rule)}>
                    Delete
                  </button>
                )}
              </RuleItem>
            ))}
          </ul>
        )}
      </Searchable>
      <JobState job={job} doing="Checking the rules" />
    </>
  );
}
