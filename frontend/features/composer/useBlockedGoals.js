/** @import { MenuJob, ModelId, PlanRequest } from "../../api/types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { runJob } from "../../api/jobs.js";
import { listed } from "../../ui/words.js";

/**
 * Asks the planner which values cannot be added to the goal. An answer to an earlier request is
 * never returned, so a value is greyed out only if it is proved out of reach now.
 *
 * @param {ModelId} model
 * @param {string} object
 * @param {PlanRequest} request
 * @returns {{ state: "checking" | "complete" | "incomplete", reasons: Map<string, string> }}
 */
export function useBlockedGoals(model, object, request) {
  const question = { model, object, ...request };
  const key = JSON.stringify(question);
  const [answer, setAnswer] = useState(/** @type {{ key: string, job?: MenuJob }} */ ({ key: "" }));

  useLayoutEffect(() => {
    const running = new AbortController();
    runJob("menus", question, { signal: running.signal }).then(
      (job) => setAnswer({ key, job }),
      () => running.signal.aborted || setAnswer({ key }),
    );
    return () => running.abort();
  }, [key]);

  if (answer.key !== key) return { state: "checking", reasons: new Map() };
  const blocked = answer.job?.blocked ?? [];
  return {
    state: answer.job?.complete ? "complete" : "incomplete",
    reasons: new Map(blocked.map((value) => [value.fact, reason(value, request)])),
  };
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
