/** @import { Job } from "./types.js" */
import { ApiError, request } from "./request.js";

/** The server answers the moment that the job ends, or after a second with its progress. */
const WAIT = { Prefer: "wait=1" };
/** In case something on the way drops that header. */
const SHORTEST_ROUND_MS = 100;

/**
 * Starts a job on the server and waits until it is done. Once `signal` is aborted, the job is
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
  let job = await request("POST", `${kind}/`, body, WAIT);
  const path = `${kind}/${job.id}/`;
  try {
    while (isUnfinished(job)) {
      signal.throwIfAborted();
      onProgress?.(job, performance.now() - started);
      const round = new Promise((resolve) => setTimeout(resolve, SHORTEST_ROUND_MS));
      job = await request("GET", path, undefined, WAIT);
      if (isUnfinished(job)) await round;
    }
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
