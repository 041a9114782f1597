/** @import { Job } from "../api/types.js" */
/** @import { Asked } from "./useJob.js" */
import { Icon } from "./Icon.jsx";
import { RetryNotice } from "./Notice.jsx";

/**
 * What to show of a job until it has an answer.
 * @param {{ job: Asked<unknown>, doing: string }} props
 */
export function JobState({ job, doing }) {
  if (job.waiting) return <JobProgress doing={doing} job={job.progress} onCancel={job.cancel} />;
  if (!job.failure && !job.cancelled) return null;
  return (
    <RetryNotice kind={job.failure ? "error" : "info"} onRetry={job.again}>
      {job.failure ?? `${doing} was cancelled.`}
    </RetryNotice>
  );
}

/** @param {{ doing: string, job?: Job & { notice?: string }, onCancel: () => void }} props */
export function JobProgress({ doing, job, onCancel }) {
  const phase = job?.state === "queued" ? job.notice || "Waiting for its turn" : job?.phase;
  return (
    <div class="row muted">
      <Icon name="loader-circle" />
      <span role="status">{doing}…</span>
      <span class="grow">{phase}</span>
      <button class="button small" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
