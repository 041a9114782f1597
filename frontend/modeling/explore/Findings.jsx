/** @import { Findings } from "../types.js" */
import { Icon } from "../../ui/Icon.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { useJob } from "../../ui/useJob.js";
import { Searchable } from "../Searchable.jsx";
import { objectAddress } from "./ObjectList.jsx";

/** @param {{ id: number }} props */
export function AllFindings({ id }) {
  const job = useJob("findings", { model: id });
  if (!job.answer) return <JobState job={job} doing="Looking for findings" />;
  /** @type {Findings[]} */
  const objects = job.answer.objects;
  if (objects.length === 0) {
    return (
      <div class="card empty">
        <Icon name="circle-check" large />
        <h2>No findings</h2>
        <p>Every status can be reached, and every action can apply.</p>
      </div>
    );
  }
  return (
    <>
      <p class="muted">
        No run from the initial statuses gives these statuses or lets these actions apply. That is
        often a mistake in the model.
      </p>
      <Searchable label="Search findings" items={objects} textOf={textOf}>
        {(shown) => (
          <ul class="card rows">
            {shown.map((findings) => (
              <li key={findings.object}>
                <h2>
                  <a href={objectAddress(id, findings.object)}>{findings.label}</a>
                </h2>
                <FindingList findings={findings} />
              </li>
            ))}
          </ul>
        )}
      </Searchable>
    </>
  );
}

/** @param {{ findings: Findings }} props */
export function FindingList({ findings }) {
  const groups = {
    "Never reached": findings.unreached.map((each) => each.words),
    "Never applies": findings.dead_actions.map((each) => each.label),
    "Not judged": findings.complete ? [] : ["The search ran out of time, so there may be more."],
  };
  return (
    <dl class="terms">
      {Object.entries(groups)
        .filter(([, texts]) => texts.length > 0)
        .map(([term, texts]) => [
          <dt key={term}>{term}</dt>,
          <dd key={`${term}:`}>{texts.join(" · ")}</dd>,
        ])}
    </dl>
  );
}

/** @param {Findings} findings */
function textOf({ label, unreached, dead_actions }) {
  const words = [...unreached.map((each) => each.words), ...dead_actions.map((each) => each.label)];
  return [label, ...words].join(" ");
}
