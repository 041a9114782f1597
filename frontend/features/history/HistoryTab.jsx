/** @import { EventBus } from "../../types.js" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Revision, Sitting } from "./types.js" */
/** @import { VersionView } from "./VersionView.jsx" */
import { useEffect, useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { Notice } from "../../ui/Notice.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { Waiting } from "../../ui/Waiting.jsx";
import { counted, listed, matches } from "../../ui/words.js";
import { RevisionRow } from "./RevisionRow.jsx";
import { usePages } from "./usePages.js";
import { timeOf, titleOf } from "./words.js";

addHistoryTab.$inject = ["sidePanel", "versionView", "eventBus"];

/**
 * @param {SidePanel} sidePanel
 * @param {VersionView} view
 * @param {EventBus} eventBus
 */
export function addHistoryTab(sidePanel, view, eventBus) {
  sidePanel.addTab({
    id: "history",
    label: "History",
    order: 90,
    view: <History {...{ view, eventBus }} />,
  });
}

/** @param {{ view: VersionView, eventBus: EventBus }} props */
function History({ view, eventBus }) {
  const [query, setQuery] = useState("");
  const [markings, setMarkings] = useState(0);
  const sittings = usePages(
    async (/** @type {Sitting | undefined} */ last) => {
      const page = last ? `?before=${last.first}` : "";
      const { results, before } = await request("GET", `${view.process.path}history/${page}`);
      return { results, more: before !== null };
    },
    [view.autosave.latest.value, markings],
  );
  const found = sittings.items.filter(({ last, authors }) =>
    matches(
      [titleOf(last), timeOf(last), last.approved ? "approved" : "", ...authors].join(" "),
      query,
    ),
  );
  const onRenamed = () => setMarkings((count) => count + 1);
  useEffect(() => {
    eventBus.on("live.review", onRenamed);
    return () => eventBus.off("live.review", onRenamed);
  }, []);

  return (
    <div class="panel-body stack history">
      <p class="hint">
        Choose a version to see it and what changed. Then choose “Compare” on any other.
      </p>
      <SearchField
        label="Search names, people and dates"
        among={sittings.items.length}
        query={query}
        onSearch={setQuery}
      />
      <ol>
        {found.map((sitting) => (
          <SittingRow key={sitting.first} {...{ view, sitting, onRenamed }} />
        ))}
      </ol>
      <More pages={sittings} />
    </div>
  );
}

/** @param {{ view: VersionView, sitting: Sitting, onRenamed: () => void }} props */
function SittingRow({ view, sitting, onRenamed }) {
  const [open, setOpen] = useState(false);
  const { first, last, authors } = sitting;
  const saves = last.number - first + 1;
  return (
    <li>
      <RevisionRow
        revision={last}
        since={first - 1}
        who={listed(authors)}
        {...{ view, onRenamed }}
      />
      {saves > 1 && (
        <details onToggle={(event) => setOpen(event.currentTarget.open)}>
          <summary class="hint">{counted(saves - 1, "earlier autosave")}</summary>
          {open && <Autosaves {...{ view, sitting, onRenamed }} />}
        </details>
      )}
      {last.uploaded && (
        <a class="hint" href={`/api/v1/${view.process.path}original/`} download>
          Download the original file
        </a>
      )}
    </li>
  );
}

/** @param {{ view: VersionView, sitting: Sitting, onRenamed: () => void }} props */
function Autosaves({ view, sitting: { first, last }, onRenamed }) {
  const revisions = usePages(
    async (/** @type {Revision | undefined} */ oldest) => {
      const range = `first=${first}&last=${(oldest ?? last).number - 1}`;
      const { results, next } = await request("GET", `${view.process.path}revisions/?${range}`);
      return { results, more: next !== null };
    },
    [last.number],
  );
  return (
    <>
      {revisions.items.map((revision) => (
        <RevisionRow
          key={revision.number}
          since={revision.number - 1}
          who={revision.author ?? ""}
          {...{ view, revision, onRenamed }}
        />
      ))}
      <More pages={revisions} />
    </>
  );
}

/** @param {{ pages: Omit<ReturnType<typeof usePages>, "items"> }} props */
function More({ pages: { more, loading, problem, loadMore } }) {
  if (loading) return <Waiting />;
  return (
    <>
      {problem && <Notice kind="error">{problem}</Notice>}
      {more && (
        <button class="button small" onClick={loadMore}>
          {problem ? "Try again" : "Show older"}
        </button>
      )}
    </>
  );
}
