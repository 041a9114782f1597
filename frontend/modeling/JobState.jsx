/** @import { Job } from "../api/types.js" */
/** @import { Asked } from "./useJob.js" */
import { Icon } from "../ui/Icon.jsx";
import { Notice } from "../ui/Notice.jsx";

/**
 * What to show of a job until it has an answer.
 * @param {{ job: Asked<unknown>, doing: string }} props
 */
export function JobState({ job, doing }) {
  if (job.waiting) return <Progress doing={doing} job={job.progress} onCancel={job.cancel} />;
  if (!job.failure && !job.cancelled) return null;
  return (
    <Notice kind={job.failure ? "error" : "info"}>
      <div class="row">
        <p class="grow">{job.failure ?? `${doing} was cancelled.`}</p>
        <button class="button small" onClick={job.again}>
          Try again
        </button>
      </div>
    </Notice>
  );
}

/** @param {{ doing: string, job?: Job & { notice?: string }, onCancel: () => void }} props */
export function Progress({ doing, job, onCancel }) {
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
