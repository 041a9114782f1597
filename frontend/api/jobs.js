/** @import { Job } from "./types.js" */
import { ApiError, request } from "./request.js";

const SHORTEST_PAUSE_MS = 15;
const LONGEST_PAUSE_MS = 1000;

/**
 * Starts a job on the server and polls until it is done. Once `signal` is aborted, the job is
 * cancelled, no more progress is reported and the promise rejects.
 *
 * @param {string} kind the jobs' route, such as "plans"
 * @param {object} body
 * @param {{ signal: AbortSignal, onProgress?: (job: Job, waitedMs: number) => void }} options
 * @returns {Promise<any>}
 */
export async function runJob(kind, body, { signal, onProgress }) {
  const started = performance.now();
  /** @type {Job} */
  let job = await request("POST", `${kind}/`, body);
  const path = `${kind}/${job.id}/`;
  try {
    do {
      const waited = performance.now() - started;
      signal.throwIfAborted();
      onProgress?.(job, waited);
      if (isUnfinished(job)) await pause(waited);
      job = await request("GET", path);
    } while (isUnfinished(job));
  } finally {
    // If this fails too, the job still ends at its cut-off.
    if (isUnfinished(job)) request("POST", `${path}cancel/`).catch(() => {});
  }
  signal.throwIfAborted();
  if (job.state !== "done") throw new ApiError(200, job.error || "The request was cancelled.");
  return job;
}

/** @param {Job} job */
function isUnfinished(job) {
  return job.state === "queued" || job.state === "running";
}

/**
 * Polling thus adds at most a fifth to any wait.
 * @param {number} waitedMs
 */
function pause(waitedMs) {
  const length = Math.min(LONGEST_PAUSE_MS, Math.max(SHORTEST_PAUSE_MS, waitedMs / 5));
  return new Promise((resolve) => setTimeout(resolve, length));
}
