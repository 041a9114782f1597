/** @import { Signal } from "../../../types.js" */
/** @import { DraftSync } from "../DraftSync.js" */
/** @import { ModelEditor } from "../ModelEditor.js" */
import { ApiError } from "../../../api/request.js";
import { Notice, RetryNotice } from "../../../ui/Notice.jsx";
import { listed } from "../../../ui/words.js";

/** @param {{ editor: ModelEditor }} props */
export function Banners({ editor: { sync, history } }) {
  return (
    <>
      <Failure sync={sync} />
      <Conflict sync={sync} />
      <Dismissible cause={history.problem} words={String} />
      <Dismissible
        cause={sync.takenIn}
        words={(name) => `${name} is editing this draft too. Their changes are shown.`}
      />
    </>
  );
}

/** @param {{ sync: DraftSync }} props */
function Failure({ sync }) {
  const failure = sync.failure.value;
  if (!failure) return null;
  if (failure instanceof ApiError && failure.status === 404) {
    return (
      <Notice kind="error">
        <p>
          Someone has published or discarded this draft, or you may no longer edit models. Nothing
          more is saved. <a href="/models/">Go to the models</a>
        </p>
      </Notice>
    );
  }
  const unsaved = sync.unsaved.value;
  return (
    <RetryNotice kind={unsaved ? "error" : "info"} onRetry={() => sync.catchUp()}>
      {unsaved && "Your last change is not saved, so keep this tab open. "}
      {failure.message}
    </RetryNotice>
  );
}

/** @param {{ sync: DraftSync }} props */
function Conflict({ sync }) {
  if (!sync.conflict.value) return null;
  const { theirs, labels } = sync.conflict.value;
  return (
    <Notice kind="error">
      <div class="row">
        <p class="grow">
          Your changes and those of {theirs.editor} clash at{" "}
          {listed(labels.map((each) => `“${each}”`))}. All other changes of you both are kept.
        </p>
        <button class="button small" onClick={() => sync.resolve("theirs")}>
          Keep theirs
        </button>
        <button class="button small" onClick={() => sync.resolve("mine")}>
          Keep mine
        </button>
      </div>
    </Notice>
  );
}

/** @param {{ cause: Signal<string>, words: (cause: string) => string }} props */
function Dismissible({ cause, words }) {
  if (!cause.value) return null;
  return (
    <Notice>
      <div class="row">
        <p class="grow">{words(cause.value)}</p>
        <button class="button small" onClick={() => (cause.value = "")}>
          Dismiss
        </button>
      </div>
    </Notice>
  );
}
