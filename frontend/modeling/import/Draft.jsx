/** @import { Import } from "../types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf, request } from "../../api/request.js";
import { JobProgress } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { Review } from "./Review.jsx";

const POLL_MS = 200;

/**
 * An import goes on when its page is closed, so this follows a job and does not start one.
 * @param {{ id: number }} props
 */
export function Draft({ id }) {
  const [job, setJob] = useState(/** @type {Import | undefined} */ (undefined));
  const [failure, setFailure] = useState("");
  const discarding = useAction();
  const path = `imports/${id}/`;

  useLayoutEffect(() => {
    async function poll() {
      /** @type {Import} */
      const polled = await request("GET", path);
      setJob(polled);
      if (["queued", "running"].includes(polled.state)) setTimeout(follow, POLL_MS);
    }
    const follow = () => poll().catch((error) => setFailure(messageOf(error)));
    follow();
  }, [path]);

  const discard = () =>
    discarding.run(async () => {
      await request("DELETE", path);
      location.assign("/models/");
    });
  const cancel = () => discarding.run(() => request("POST", `${path}cancel/`));
  const ended = job?.state === "error" || job?.state === "cancelled";

  return (
    <>
      {discarding.failure && <Notice kind="error">{discarding.failure}</Notice>}
      {job?.found ? (
        <Review id={id} file={job.file} first={job.found} onDiscard={discard} />
      ) : (
        <>
          <h1>Import a model</h1>
          <div class="card padded stack">
            {failure && <Notice kind="error">{failure} Reload the page to go on.</Notice>}
            {ended && <NotRead job={job} onDiscard={discard} />}
            {!ended && !failure && (
              <JobProgress
                doing={`Importing ${job?.file ?? "the file"}`}
                job={job}
                onCancel={cancel}
              />
            )}
          </div>
        </>
      )}
    </>
  );
}

/** @param {{ text: string }} props The error, which has a line for each fault. */
function Faults({ text }) {
  const lines = text.split("\n");
  if (lines.length === 1) return <>{text}</>;
  return (
    <ul class="faults">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

/** @param {{ job: Import, onDiscard: () => void }} props */
function NotRead({ job, onDiscard }) {
  return (
    <>
      {job.state === "error" ? (
        <Notice kind="error" title="The file cannot be imported">
          <Faults text={job.error ?? ""} />
        </Notice>
      ) : (
        <Notice title="The import was cancelled">Nothing was published.</Notice>
      )}
      <div class="row end">
        <button class="button" onClick={onDiscard}>
          Discard
        </button>
        <a class="button primary" href="/models/import/">
          Choose a file
        </a>
      </div>
    </>
  );
}
