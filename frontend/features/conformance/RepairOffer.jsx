/** @import { ComposedStep } from "../../api/types.js" */
/** @import { Connection } from "../../types.js" */
/** @import { Problem } from "./types.js" */
/** @import { Services } from "./CheckTab.jsx" */
import { Icon } from "../../ui/Icon.jsx";
import { Notice, RetryNotice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { Waiting } from "../../ui/Waiting.jsx";
import { counted, listed } from "../../ui/words.js";

const MOST_NAMED = 6;

/**
 * Has the steps that a problem lacks planned, and offers them. Closing the problem cancels that.
 * @param {Services & { problem: Problem }} props
 */
export function RepairOffer({ problem, conformance, composer: { jobs }, splice }) {
  const question = conformance.stale.value ? null : { repair: problem.finding };
  const job = useJob("compositions", question, jobs.edition.value, jobs.run);
  /** @type {ComposedStep | undefined} */
  const plan = job.answer?.steps[0];
  const inserting = useAction();

  if (job.failure) return <RetryNotice onRetry={job.again}>{job.failure}</RetryNotice>;
  if (!plan) return <Waiting>Looking for the missing steps…</Waiting>;
  if (!plan.bpmn) return <p class="muted">{whyNot(plan)} Move or remove a step of this run.</p>;

  const insert = () =>
    splice.insertOnFlow(/** @type {Connection} */ (conformance.diagram.find(plan.element)), plan, {
      partOf: problem.repair?.part_of || undefined,
    });
  return (
    <div class="repair">
      <p>{inWords(plan)}</p>
      {inserting.failure && (
        <Notice kind="error">No steps were inserted: {inserting.failure}</Notice>
      )}
      <button
        class="button primary"
        disabled={inserting.busy}
        onClick={() => inserting.run(insert)}
      >
        <Icon name="plus" /> Insert the missing {plan.steps === 1 ? "step" : "steps"}
      </button>
    </div>
  );
}

/** @param {ComposedStep} plan */
function whyNot({ verdict, reason }) {
  return verdict === "unsolvable" ? "No steps of the model can mend this here." : reason;
}

/** @param {ComposedStep} plan */
function inWords({ actions, steps, red_tasks: red, cases, result }) {
  const named = listed(actions.map((label) => `“${label}”`));
  return [
    `Missing: ${actions.length > MOST_NAMED ? counted(steps, "step") : named}.`,
    red > 0 && `Of these, ${red} may fail.`,
    cases.length > 0 && "A gateway gives each run only what it lacks.",
    result.loops && "They loop until the repeated step turns out well.",
  ]
    .filter(Boolean)
    .join(" ");
}
