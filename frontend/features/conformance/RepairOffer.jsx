/** @import { ModelId, PlanJob } from "../../api/types.js" */
/** @import { Connection } from "../../types.js" */
/** @import { Splice } from "../splice/Splice.js" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Repair } from "./types.js" */
import { useSignal } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";

import { runJob } from "../../api/jobs.js";
import { messageOf } from "../../api/request.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { RetryNotice } from "../../ui/Notice.jsx";
import { Waiting } from "../../ui/Waiting.jsx";
import { counted, listed } from "../../ui/words.js";
import { actionLabel } from "../../api/labels.js";

const MOST_NAMED = 6;

/**
 * Plans the steps that a problem lacks, and offers the plan with the fewest red tasks and steps.
 * Closing the problem cancels the planning.
 *
 * @param {{ repair: Repair, conformance: Conformance, splice: Splice }} props
 */
export function RepairOffer({ repair, conformance, splice }) {
  const answers = useSignal(/** @type {PlanJob[] | null} */ (null));
  const error = useSignal("");
  const inserting = useSignal(false);
  const model = /** @type {ModelId} */ (conformance.process.model.value);

  const [attempt, setAttempt] = useState(0);

  useEffect(() => {
    error.value = "";
    const planning = new AbortController();
    const { signal } = planning;
    const jobs = repair.goals.map((goal) =>
      runJob("plans", { model, start: repair.start, goal }, { signal }),
    );
    Promise.all(jobs).then(
      (done) => (answers.value = done),
      (failure) => (error.value = messageOf(failure)),
    );
    return () => planning.abort();
  }, [attempt]);

  if (error.value)
    return (
      <RetryNotice onRetry={() => setAttempt(attempt + 1)}>
        No steps were inserted: {error.value}
      </RetryNotice>
    );
  if (!answers.value) return <Waiting>Looking for the missing steps…</Waiting>;
  const [plan] = answers.value
    .filter((answer) => answer.result.parts.length > 0)
    .sort((one, other) => one.red_tasks - other.red_tasks || one.steps - other.steps);
  if (!plan) {
    const proved = answers.value.every((answer) => answer.result.verdict === "unsolvable");
    return (
      <p class="muted">
        {proved ? "No steps of the model can mend this here." : "No steps were found in time."} Move
        or remove a step of this run.
      </p>
    );
  }

  async function insert() {
    inserting.value = true;
    try {
      const flow = /** @type {Connection | undefined} */ (conformance.diagram.find(repair.flow));
      if (flow) await splice.insertOnFlow(flow, plan.bpmn, { partOf: repair.part_of || undefined });
    } catch (failure) {
      error.value = messageOf(failure);
    }
    inserting.value = false;
  }

  return (
    <div class="repair">
      <Loaded from={() => stepsInWords(model, plan)}>
        {(steps) => (
          <p>
            Missing: {steps}.{plan.red_tasks > 0 && ` Of these, ${plan.red_tasks} may fail.`}
          </p>
        )}
      </Loaded>
      <button
        class="button primary"
        disabled={conformance.stale.value || inserting.value}
        onClick={insert}
      >
        <Icon name="plus" /> Insert the missing {plan.steps === 1 ? "step" : "steps"}
      </button>
    </div>
  );
}

/**
 * @param {ModelId} model
 * @param {PlanJob} plan
 */
async function stepsInWords(model, { result, steps }) {
  const nodes = result.parts.flatMap((part) => part.nodes);
  const labels = new Set(await Promise.all(nodes.map((node) => actionLabel(model, node))));
  if (labels.size > MOST_NAMED) return counted(steps, "step");
  return listed([...labels].map((label) => `“${label}”`));
}
