/** @import { Change, Comparison, Shown } from "./types.js" */
/** @import { VersionView } from "./VersionView.jsx" */
import { useState } from "preact/hooks";

import { Icon, IconButton } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { ChangeList } from "./ChangeList.jsx";
import { VersionDiagram } from "./VersionDiagram.jsx";
import { timeOf, titleOf } from "./words.js";

/** @param {{ view: VersionView }} props */
export function Version({ view }) {
  const shown = view.shown.value;
  if (!shown) return null;
  return (
    <section
      class="version-view"
      aria-label="Version"
      onKeyDown={(event) => event.key === "Escape" && view.close()}
    >
      <Loaded key={`${shown.revision} ${shown.against}`} from={() => view.fetch(shown)}>
        {(comparison) => <Contents {...{ view, shown, comparison }} />}
      </Loaded>
      <IconButton icon="x" label="Back to the current diagram" onClick={() => view.close()} />
    </section>
  );
}

/** @param {{ view: VersionView, shown: Shown, comparison: Comparison }} props */
function Contents({ view, shown, comparison: { old, new: revision, changes } }) {
  const [showsOld, setShowsOld] = useState(false);
  const [focus, setFocus] = useState(/** @type {Change | null} */ (null));
  const restoring = useAction();
  const mayRestore = view.process.editable.value && revision.number < view.autosave.latest.value;

  /** @param {Change} change */
  function pointAt(change) {
    if (change.kind === "removed" || change.kind === "added")
      setShowsOld(change.kind === "removed");
    setFocus(change);
  }

  const restore = () => restoring.run(() => view.restore(revision.number));

  return (
    <>
      <header class="row">
        <div class="grow">
          <h2 class="truncate">{shown.title ?? titleOf(revision)}</h2>
          <p class="hint truncate">
            {[timeOf(revision), revision.author, "read-only"].filter(Boolean).join(" · ")}
          </p>
        </div>
        <a class="button" href={view.fileUrl(revision.number)} download>
          <Icon name="download" /> Download
        </a>
        {mayRestore && (
          <button class="button primary" disabled={restoring.busy} onClick={restore}>
            Restore this version
          </button>
        )}
      </header>
      {restoring.failure && <Notice kind="error">It was not restored. {restoring.failure}</Notice>}
      <VersionDiagram xml={showsOld && old ? old.xml : revision.xml} {...{ changes, focus }} />
      {old && (
        <footer>
          <div class="row">
            <h3 class="grow truncate">
              Changes from {titleOf(old)} to {titleOf(revision)}
            </h3>
            {[true, false].map((each) => (
              <button
                key={each}
                class="button small"
                aria-pressed={showsOld === each}
                onClick={() => setShowsOld(each)}
              >
                {each ? "Before" : "After"}
              </button>
            ))}
          </div>
          <ChangeList changes={changes} onPoint={pointAt} />
        </footer>
      )}
    </>
  );
}
