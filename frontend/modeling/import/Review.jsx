/** @import { Found } from "../types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { askBefore } from "../../ui/dialogs.jsx";
import { JobState } from "../../ui/JobState.jsx";
import { Notice, RetryNotice } from "../../ui/Notice.jsx";
import { TextField } from "../../ui/TextField.jsx";
import { useAction } from "../../ui/useAction.js";
import { useJob } from "../../ui/useJob.js";
import { ImpactReport } from "../change/ImpactReport.jsx";
import { DraftChanges, rejectedIn } from "./DraftChanges.js";
import { Labels } from "./Labels.jsx";
import { Proposals } from "./Proposals.jsx";

/**
 * What was found. Only the summary has the button that publishes, so that its warnings are seen.
 * @param {{ id: number, file: string, first: Found, onDiscard: () => void }} props
 */
export function Review({ id, file, first, onDiscard }) {
  const [changes] = useState(() => new DraftChanges(`imports/${id}/`, first));
  const [labelling, setLabelling] = useState(location.hash === "#labels");

  useLayoutEffect(() => {
    const follow = () => changes.send().then(() => setLabelling(location.hash === "#labels"));
    window.addEventListener("hashchange", follow);
    return () => window.removeEventListener("hashchange", follow);
  }, [changes]);

  const discard = () =>
    askBefore(
      {
        title: "Discard this import?",
        text: "The labels that you gave go with it.",
        verb: "Discard",
      },
      onDiscard,
    );
  return (
    <>
      <div class="page-header">
        <div class="grow">
          <h1>{changes.found.value.name}</h1>
          <p class="muted">Read from {file}. Only you see it until you publish it.</p>
        </div>
        <button class="button" onClick={discard}>
          Discard
        </button>
      </div>
      <nav class="site-nav page-tabs" aria-label="Import">
        <a href="#summary" aria-current={labelling ? undefined : "page"}>
          Review and publish
        </a>
        <a href="#labels" aria-current={labelling ? "page" : undefined}>
          Business objects and labels
        </a>
      </nav>
      {changes.failure.value && (
        <RetryNotice onRetry={() => changes.send()}>{changes.failure.value}</RetryNotice>
      )}
      {labelling ? <Labels changes={changes} /> : <Summary id={id} changes={changes} />}
    </>
  );
}

/** @param {{ id: number, changes: DraftChanges }} props */
function Summary({ id, changes }) {
  const found = changes.found.value;
  return (
    <>
      <div class="card padded found">
        <div class="field">
          <label for="model-name">Name</label>
          <TextField
            id="model-name"
            required
            maxLength={200}
            value={found.name}
            onCommit={(name) => changes.rename(name.trim())}
          />
          <p class="hint">
            {found.replaces
              ? `It follows version ${found.replaces.version} of this model, and inherits its labels.`
              : "It is a new model. To make it a new version of another, give it that one’s name."}
          </p>
        </div>
        <Figure count={found.objects} of="Business objects" />
        <Figure count={found.variables} of="Status variables" />
        <Figure count={found.actions} of="Actions" />
      </div>
      {found.warnings.length > 0 && (
        <Notice title="Check before you publish">
          {found.warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
      <Proposals changes={changes} />
      <Publication
        key={[found.replaces?.id, ...rejectedIn(found)].join()}
        id={id}
        changes={changes}
      />
    </>
  );
}

/** @param {{ count: number, of: string }} props */
function Figure({ count, of }) {
  return (
    <p class="count">
      <strong>{count.toLocaleString("en")}</strong> <span class="muted">{of}</span>
    </p>
  );
}

/** @param {{ id: number, changes: DraftChanges }} props */
function Publication({ id, changes }) {
  const replaces = changes.found.value.replaces?.id ?? null;
  const job = useJob("impacts", replaces ? { draft: id } : null);
  const publishing = useAction();

  async function publish() {
    await changes.send();
    if (changes.failure.value) return;
    const version = await request("POST", `${changes.path}publish/`, { replaces });
    location.assign(`/models/${version.id}/`);
  }

  return (
    <>
      <JobState job={job} doing="Checking what this version breaks" />
      {job.answer && <ImpactReport impact={job.answer} />}
      <div class="publication stack">
        {publishing.failure && <Notice kind="error">{publishing.failure}</Notice>}
        <div class="row">
          <p class="grow muted">Once it is published, everyone can use it, and it never changes.</p>
          <button
            class="button primary"
            disabled={job.waiting || publishing.busy}
            onClick={() => publishing.run(publish)}
          >
            {job.failure || job.cancelled ? "Publish without the check" : "Publish"}
          </button>
        </div>
      </div>
    </>
  );
}
