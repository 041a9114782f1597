/** @import { MenuJob, PlanRequest } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { useEffect, useRef } from "preact/hooks";

import { onRecovery } from "../../api/outage.js";
import { useJob } from "../../ui/useJob.js";
import { listed } from "../../ui/words.js";

/**
 * What the steps before leave, and which values of an object cannot be added to the goal. A value
 * is greyed out only by the answer to the present request. Starts stay while the next one is due.
 *
 * @param {Composer} composer
 * @param {string} object
 */
export function useStatusMenus({ target, request, jobs }, object) {
  const question = target.value && { element: target.value.id, request: request.value, object };
  const job = useJob("composition-menus", question, jobs.edition.value, jobs.run);
  useEffect(() => (job.failure ? onRecovery(job.again) : undefined), [job.failure]);

  /** @type {MenuJob | undefined} */
  const answer = job.answer;
  const left = useRef(/** @type {string[]} */ ([]));
  if (!job.waiting) left.current = answer?.statuses.flatMap(({ values }) => values) ?? [];
  return {
    waiting: job.waiting,
    failure: job.failure,
    incomplete: answer?.complete === false,
    left: left.current,
    blocked: new Map(answer?.blocked.map((value) => [value.fact, reason(value, request.value)])),
  };
}

/**
 * @param {MenuJob["blocked"][number]} value
 * @param {PlanRequest} request
 */
function reason({ conflicts_with: goals, partly }, { exclude }) {
  const others = listed(goals.map(({ words }) => `“${words}”`));
  return [
    partly ? "In some runs it cannot be reached" : "Cannot be reached",
    others ? `together with ${others}` : "from this start",
    ...(exclude.length > 0 ? ["without the excluded actions"] : []),
  ].join(" ");
}
