/** @import { ModelEditor } from "../ModelEditor.js" */
import { useLayoutEffect } from "preact/hooks";

import { askBefore } from "../../../ui/dialogs.jsx";
import { JobState } from "../../../ui/JobState.jsx";
import { Notice } from "../../../ui/Notice.jsx";
import { TextField } from "../../../ui/TextField.jsx";
import { useAction } from "../../../ui/useAction.js";
import { useJob } from "../../../ui/useJob.js";
import { counted } from "../../../ui/words.js";
import { ImpactReport } from "../../change/ImpactReport.jsx";
import { tidy } from "../content/naming.js";
import { Proposals } from "./Proposals.jsx";

/**
 * The draft as a whole. Only this view has the button that publishes, so that its warnings are seen.
 * @param {{ editor: ModelEditor }} props
 */
export function Review({ editor }) {
  const { sync } = editor;
  const { id, revision, file, based_on, warnings, replaces } = sync.draft.value;
  const impact = useJob("impacts", replaces ? { draft: id } : null, revision + (replaces?.id ?? 0));
  const changing = useAction();
  useLayoutEffect(() => document.querySelector("main")?.scrollTo(0, 0), []);
  /** @param {Parameters<typeof sync.change>[0]} changes */
  const change = (changes) => changing.run(() => sync.change(changes));
  return (
    <>
      <div>
        <h2 class="object-title">Review and publish</h2>
        <p class="muted">
          {file && `Read from ${file}. `}Only model editors see a draft. Choose a business object to
          change it.
        </p>
      </div>
      <Summary editor={editor} onRename={(name) => change({ name })} />
      {based_on && replaces && based_on !== replaces.id && (
        <Notice title={`This draft did not start from version ${replaces.version}`}>
          Publishing it takes back what that version changed. The differences below include that.
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice title="Check before you publish">
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </Notice>
      )}
      <Proposals
        proposals={sync.draft.value.proposals}
        onReject={(rejected) => change({ rejected })}
      />
      <JobState job={impact} doing="Checking what this version breaks" />
      {impact.answer && (
        <ImpactReport impact={impact.answer} onRename={(renames) => change({ renames })} />
      )}
      <Publication
        editor={editor}
        failure={changing.failure}
        waiting={impact.waiting || changing.busy}
        unchecked={Boolean(impact.failure || impact.cancelled)}
      />
    </>
  );
}

/** @param {{ editor: ModelEditor, onRename: (name: string) => void }} props */
function Summary({ editor, onRename }) {
  const { name, replaces } = editor.sync.draft.value;
  const counts = {
    "Business objects": editor.content.length,
    "Status variables": editor.lookup.value.all("variable").length,
    Actions: editor.lookup.value.all("action").length,
  };
  return (
    <div class="card padded found">
      <div class="field">
        <label for="model-name">Name</label>
        <TextField
          id="model-name"
          required
          maxLength={200}
          value={name}
          onCommit={(text) => onRename(tidy(text))}
        />
        <p class="hint">
          {replaces
            ? `It follows version ${replaces.version} of this model.`
            : "It is a new model. To make it a new version of another, give it that one’s name."}
        </p>
      </div>
      {Object.entries(counts).map(([of, count]) => (
        <p key={of} class="count">
          <strong>{count.toLocaleString("en")}</strong> <span class="muted">{of}</span>
        </p>
      ))}
    </div>
  );
}

/** @param {{ editor: ModelEditor, failure: string, waiting: boolean, unchecked: boolean }} props */
function Publication({ editor: { sync, findings }, failure, waiting, unchecked }) {
  const ending = useAction();
  const { revision, replaces } = sync.draft.value;
  const count = findings.all.value.length;

  async function publish() {
    const version = await sync.close("POST", "publish/", {
      revision,
      replaces: replaces?.id ?? null,
    });
    location.assign(`/models/${version.id}/`);
  }
  async function discard() {
    await sync.close("DELETE", "");
    location.assign("/models/");
  }
  const question = {
    title: "Discard this draft?",
    text: "It goes for everyone, with all its changes. Published versions stay.",
    verb: "Discard",
  };
  return (
    <div class="publication stack">
      {[failure, ending.failure].filter(Boolean).map((text) => (
        <Notice key={text} kind="error">
          {text}
        </Notice>
      ))}
      <div class="row">
        <p class="grow muted">
          {count > 0 && <strong>The draft has {counted(count, "finding")}. </strong>}
          {!findings.current.value && <strong>Its findings are not all in. </strong>}
          Everyone can use a published version, and it never changes.
        </p>
        <button class="button" onClick={() => askBefore(question, () => ending.run(discard))}>
          Discard
        </button>
        <button
          class="button primary"
          disabled={waiting || ending.busy || sync.unsaved.value}
          onClick={() => ending.run(publish)}
        >
          {unchecked ? "Publish without the check" : "Publish"}
        </button>
      </div>
    </div>
  );
}
