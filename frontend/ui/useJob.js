/** @import { Job } from "../api/types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { runJob } from "../api/jobs.js";
import { messageOf } from "../api/request.js";

/**
 * @template T
 * @typedef {object} Asked
 * @property {T} [answer]
 * @property {Job} [progress]
 * @property {string} [failure]
 * @property {boolean} [cancelled]
 * @property {boolean} waiting
 * @property {() => void} cancel
 * @property {() => void} again
 */

/**
 * Runs a job, and runs it anew whenever the question changes. An answer never outlives its question.
 *
 * @param {string} kind
 * @param {object | null} question null asks nothing
 * @param {number} [revision] of what the question is about, if that can change
 * @param {typeof runJob} [run]
 * @returns {Asked<any>}
 */
export function useJob(kind, question, revision, run = runJob) {
  const [round, setRound] = useState(0);
  const key = JSON.stringify([kind, question, revision, round]);
  const [state, setState] = useState(/** @type {{ key?: string } & Partial<Asked<any>>} */ ({}));

  useLayoutEffect(() => {
    if (!question) return;
    const running = new AbortController();
    const abort = () => running.abort();
    /** @param {Partial<Asked<any>>} fields */
    const show = (fields) => running.signal.aborted || setState({ key, cancel, ...fields });
    function cancel() {
      show({ cancelled: true });
      abort();
    }
    show({});
    run(kind, question, {
      signal: running.signal,
      onProgress: (progress) => show({ progress }),
    }).then(
      (answer) => show({ answer }),
      (error) => show({ failure: messageOf(error) }),
    );
    return abort;
  }, [key]);

  const current = state.key === key ? state : {};
  const waiting = !!question && !(current.answer || current.failure || current.cancelled);
  return { cancel() {}, ...current, waiting, again: () => setRound((count) => count + 1) };
}
