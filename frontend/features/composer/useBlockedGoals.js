/** @import { MenuJob, ModelId, PlanRequest } from "../../api/types.js" */
/** @import { Earlier } from "./earlier.js" */
import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { runJob } from "../../api/jobs.js";
import { onRecovery } from "../../api/outage.js";
import { objectsOf } from "../../bpmn/request.js";
import { listed } from "../../ui/words.js";
import { basisOf } from "./basis.js";
import { isAbout } from "./choices.js";
import { mentions, settlementsForProof, unsetIn } from "./earlier.js";

const MOST_STARTS_TRIED = 4;

/**
 * Asks the planner which values cannot be added to the goal, whichever statuses the steps before
 * leave. An answer to an earlier request is never returned, so a value is greyed out
 * only if it is proved out of reach now.
 *
 * @param {ModelId} model
 * @param {string} object
 * @param {PlanRequest} request
 * @param {Earlier | null} earlier
 * @returns {{ state: "checking" | "complete" | "incomplete", reasons: Map<string, string> }}
 */
export function useBlockedGoals(model, object, request, earlier) {
  const [recoveries, setRecoveries] = useState(0);
  useEffect(() => onRecovery(() => setRecoveries((count) => count + 1)), []);
  const key = JSON.stringify([model, object, request, earlier, recoveries]);
  const [answer, setAnswer] = useState({ key: "", jobs: /** @type {MenuJob[]} */ ([]) });

  useLayoutEffect(() => {
    if (!earlier) return undefined;
    const running = new AbortController();
    askForMenus({ model, object, ...request }, earlier, running.signal).then(
      (jobs) => setAnswer({ key, jobs }),
      () => running.signal.aborted || setAnswer({ key, jobs: [] }),
    );
    return () => running.abort();
  }, [key]);

  if (answer.key !== key) return { state: "checking", reasons: new Map() };
  const { jobs } = answer;
  const blocked = (jobs.at(0)?.blocked ?? []).filter(({ fact }) =>
    jobs.every((job) => job.blocked.some((each) => each.fact === fact)),
  );
  return {
    state: jobs.length > 0 && jobs.every((job) => job.complete) ? "complete" : "incomplete",
    reasons: new Map(blocked.map((value) => [value.fact, reason(value, request)])),
  };
}

/**
 * @param {PlanRequest & { model: ModelId, object: string }} question
 * @param {Earlier} earlier
 * @param {AbortSignal} signal
 * @returns {Promise<MenuJob[]>} one for each possible start, or none if those are too many
 */
async function askForMenus(question, earlier, signal) {
  const { known, open } = unsetIn(earlier, question.start);
  const named = [question.object, ...objectsOf(question)];
  const { reads } = await basisOf(question.model, open.length > 0 ? named : []);
  const relevant = open.filter(
    ({ variable }) => mentions(reads, variable) || named.some((name) => isAbout(name, variable)),
  );
  const asking = (settlementsForProof(open, relevant, MOST_STARTS_TRIED) ?? []).map((settled) => {
    const start = [...question.start, ...known, ...settled];
    return runJob("menus", { ...question, start }, { signal });
  });
  return Promise.all(asking);
}

/**
 * @param {MenuJob["blocked"][number]} value
 * @param {PlanRequest} request
 */
function reason({ conflicts_with: goals }, { exclude }) {
  const without = exclude.length > 0 ? " without the excluded actions" : "";
  if (goals.length === 0) return `Cannot be reached from this start${without}`;
  return `Cannot be reached together with ${listed(goals.map(({ words }) => `“${words}”`))}${without}`;
}
