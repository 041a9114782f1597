/** @import { MenuJob, ModelId, PlanRequest } from "../../api/types.js" */
/** @import { Earlier } from "./earlier.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { runJob } from "../../api/jobs.js";
import { listed } from "../../ui/words.js";
import { isAbout } from "./choices.js";
import { settlements, unsetIn } from "./earlier.js";

const MOST_STARTS_TRIED = 4;

/**
 * Asks the planner which values cannot be added to the goal, whichever statuses the steps before
 * leave the object in. An answer to an earlier request is never returned, so a value is greyed out
 * only if it is proved out of reach now.
 *
 * @param {ModelId} model
 * @param {string} object
 * @param {PlanRequest} request
 * @param {Earlier | null} earlier
 * @returns {{ state: "checking" | "complete" | "incomplete", reasons: Map<string, string> }}
 */
export function useBlockedGoals(model, object, request, earlier) {
  const key = JSON.stringify([model, object, request, earlier]);
  const [answer, setAnswer] = useState({ key: "", jobs: /** @type {MenuJob[]} */ ([]) });

  useLayoutEffect(() => {
    if (!earlier) return undefined;
    const running = new AbortController();
    const { known, open } = unsetIn(earlier, request.start);
    const own = open.filter(({ variable }) => isAbout(object, variable));
    const asking = (settlements(open, own, MOST_STARTS_TRIED) ?? []).map((settled) => {
      const start = [...request.start, ...known, ...settled];
      return runJob("menus", { model, object, ...request, start }, { signal: running.signal });
    });
    Promise.all(asking).then(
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
 * @param {MenuJob["blocked"][number]} value
 * @param {PlanRequest} request
 */
function reason({ conflicts_with: goals }, { exclude }) {
  const without = exclude.length > 0 ? " without the excluded actions" : "";
  if (goals.length === 0) return `Cannot be reached from this start${without}`;
  return `Cannot be reached together with ${listed(goals.map(({ words }) => `“${words}”`))}${without}`;
}
