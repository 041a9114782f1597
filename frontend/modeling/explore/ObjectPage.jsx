/** @import { DescribedAction, Findings, LifeCycle } from "../types.js" */
import { request } from "../../api/request.js";
import { JobState } from "../../ui/JobState.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useJob } from "../../ui/useJob.js";
import { Searchable } from "../Searchable.jsx";
import { FindingList } from "./Findings.jsx";
import { LifeCycleCard } from "./LifeCycle.jsx";

/** @param {{ id: number, object: string }} props */
export function ObjectPage({ id, object }) {
  const path = `models/${id}/objects/${encodeURIComponent(object)}/`;
  const job = useJob("findings", { model: id, object });
  /** @type {Findings | undefined} */
  const findings = job.answer?.objects[0];
  return (
    <Loaded from={() => Promise.all([request("GET", path), request("GET", `${path}life-cycles/`)])}>
      {([{ label, actions }, cycles]) => (
        <>
          <div class="row">
            <h2 class="grow object-title">{label}</h2>
            <a href="#life-cycles">Life cycles</a> · <a href="#actions">Actions</a>
          </div>
          <div class="findings-state">
            <JobState job={job} doing="Looking for findings" />
            {job.answer && (
              <Notice kind={findings ? "info" : "success"}>
                {findings ? (
                  <FindingList findings={findings} />
                ) : (
                  "Every status can be reached, and every action can apply."
                )}
              </Notice>
            )}
          </div>
          <LifeCycles cycles={cycles} findings={findings} />
          <Actions actions={actions} findings={findings} />
        </>
      )}
    </Loaded>
  );
}

/** @param {{ cycles: LifeCycle[], findings?: Findings }} props */
function LifeCycles({ cycles, findings }) {
  const unreached = new Set(findings?.unreached.map((each) => each.fact));
  return (
    <section class="stack" aria-labelledby="life-cycles">
      <div>
        <h2 id="life-cycles">Life cycles</h2>
        <p class="muted">
          Each starts at its blue status. An arrow’s action may need other statuses too.
        </p>
      </div>
      <Searchable
        label="Search status variables"
        items={cycles}
        textOf={({ label, values }) => [label, ...values.map((each) => each.label)].join(" ")}
      >
        {(shown) => (
          <div class="life-cycles">
            {shown.map((cycle) => (
              <LifeCycleCard key={cycle.name} cycle={cycle} unreached={unreached} />
            ))}
          </div>
        )}
      </Searchable>
    </section>
  );
}

/** @param {{ actions: DescribedAction[], findings?: Findings }} props */
function Actions({ actions, findings }) {
  const dead = new Set(findings?.dead_actions.map((each) => each.name));
  return (
    <section class="stack" aria-labelledby="actions">
      <h2 id="actions">Actions</h2>
      {actions.length === 0 && <p class="muted">This business object has no actions.</p>}
      <Searchable
        label="Search actions"
        items={actions}
        textOf={(each) =>
          [each.label, each.role, each.note, each.precondition, ...each.outcomes].join(" ")
        }
      >
        {(shown) => (
          <div class="card">
            <table class="table named-rows actions">
              <thead>
                <tr>
                  <th>Action</th>
                  <th>Possible when</th>
                  <th>Afterwards</th>
                </tr>
              </thead>
              <tbody>
                {shown.map((action) => (
                  <ActionRow key={action.name} action={action} dead={dead.has(action.name)} />
                ))}
              </tbody>
            </table>
          </div>
        )}
      </Searchable>
    </section>
  );
}

/** @param {{ action: DescribedAction, dead: boolean }} props */
function ActionRow({ action, dead }) {
  return (
    <tr>
      <th scope="row">
        {action.label} {dead && <span class="label-chip">Never applies</span>}{" "}
        {action.repeatable && <span class="label-chip">Repeatable</span>}{" "}
        {action.exceptional && <span class="label-chip">Last resort</span>}
        {action.role && <p class="hint">By {action.role}</p>}
      </th>
      <td>
        {action.precondition}
        {action.note && <p class="hint action-note">Note: {action.note}</p>}
      </td>
      <td>
        {action.outcomes.map((outcome, index) => (
          <p key={index}>
            {index > 0 && <span class="muted">or </span>}
            {outcome}
          </p>
        ))}
      </td>
    </tr>
  );
}
