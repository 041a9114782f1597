/** @import { Snapshot } from "../DraftSync.js" */
/** @import { Draft } from "../types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf, request } from "../../../api/request.js";
import { JobProgress } from "../../../ui/JobState.jsx";
import { Notice, RetryNotice } from "../../../ui/Notice.jsx";
import { useAction } from "../../../ui/useAction.js";
import { Waiting } from "../../../ui/Waiting.jsx";

const POLL_MS = 200;

/**
 * Follows the reading of the draft's file, which goes on when the page is closed, and opens it.
 * @param {{ id: number, onOpen: (snapshot: Snapshot) => void }} props
 */
export function Opening({ id, onOpen }) {
  const [draft, setDraft] = useState(/** @type {Draft | undefined} */ (undefined));
  const [failure, setFailure] = useState("");
  const [discarded, setDiscarded] = useState(false);
  const discarding = useAction();
  const path = `drafts/${id}/`;

  async function poll() {
    /** @type {Draft} */
    const polled = await request("GET", path);
    if (polled.reading.state === "done") return onOpen(await request("GET", `${path}content/`));
    setDraft(polled);
    if (["queued", "running"].includes(polled.reading.state)) setTimeout(follow, POLL_MS);
  }
  function follow() {
    setFailure("");
    poll().catch((error) => setFailure(messageOf(error)));
  }
  useLayoutEffect(follow, []);

  const discard = () =>
    discarding.run(async () => {
      await request("DELETE", path);
      setDiscarded(true);
      location.assign("/models/");
    });

  if (discarded) return null;
  if (failure) return <RetryNotice onRetry={follow}>{failure}</RetryNotice>;
  if (!draft) return <Waiting>Opening the draft…</Waiting>;
  const { file, reading } = draft;
  return (
    <div class="card padded stack">
      {discarding.failure && <Notice kind="error">{discarding.failure}</Notice>}
      {reading.state === "error" || reading.state === "cancelled" ? (
        <NotRead error={reading.error} onDiscard={discard} />
      ) : (
        <JobProgress doing={`Importing ${file}`} job={reading} onCancel={discard} />
      )}
    </div>
  );
}

/** @param {{ error?: string, onDiscard: () => void }} props The error has a line for each fault. */
function NotRead({ error, onDiscard }) {
  const faults = error ? error.split("\n") : [];
  return (
    <>
      {error ? (
        <Notice kind="error" title="The file cannot be imported">
          {faults.length === 1 ? (
            error
          ) : (
            <ul class="faults">
              {faults.map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          )}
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
