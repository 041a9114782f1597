/** @import { Revision } from "./types.js" */
/** @import { VersionView } from "./VersionView.jsx" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { request } from "../../api/request.js";
import { IconButton } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useAction } from "../../ui/useAction.js";
import { LONGEST_NAME } from "../process/OpenProcess.jsx";
import { StageChip } from "../review/Progress.jsx";
import { originOf, timeOf, titleOf } from "./words.js";

/** @typedef {{ view: VersionView, revision: Revision, onRenamed: () => void }} Props */

/** @param {Props & { since: number, who: string }} props `since` is what it is compared with */
export function RevisionRow({ view, revision, since, who, onRenamed }) {
  const [naming, setNaming] = useState(false);
  if (naming) return <Naming {...{ view, revision, onRenamed }} onDone={() => setNaming(false)} />;

  const { number, name, move } = revision;
  const shown = view.shown.value;
  const isShown = shown?.revision === number;
  const isLatest = number === view.autosave.latest.value;
  const isApproved = revision.approved || (isLatest && view.process.status.value === "approved");
  const facts = [timeOf(revision), who, ...originOf(revision)];

  /** @param {number} other */
  const compareWith = (other) =>
    view.show({ revision: Math.max(number, other), against: Math.min(number, other) });

  return (
    <div class={`revision row ${isShown ? "shown" : ""}`}>
      <button
        class="grow"
        aria-current={isShown}
        onClick={() => view.show({ revision: number, against: since })}
      >
        <span class="row">
          <span class={`truncate ${name ? "named" : ""}`}>{titleOf(revision)}</span>
          {isApproved && <StageChip stage="approved" />}
          {isLatest && <span class="current">Current</span>}
        </span>
        <span class="hint">{facts.filter(Boolean).join(" · ")}</span>
      </button>
      {shown && !isShown && (
        <button
          class="button small"
          aria-label={`Compare with ${titleOf(revision)}`}
          aria-pressed={shown.against === number}
          onClick={() => compareWith(shown.revision)}
        >
          Compare
        </button>
      )}
      {move && <TakeBack view={view} move={move} />}
      {view.process.editable.value && (
        <IconButton
          icon="tag"
          label={`Name ${titleOf(revision)}`}
          onClick={() => setNaming(true)}
        />
      )}
    </div>
  );
}

/** @param {{ view: VersionView, move: NonNullable<Revision["move"]> }} props */
function TakeBack({ view, move }) {
  const takeBack = view.modelVersion.takingBack(move);
  if (!takeBack || view.shown.value) return null;
  return (
    <button class="button small" onClick={takeBack}>
      Take back
    </button>
  );
}

/** @param {Props & { onDone: () => void }} props */
function Naming({ view, revision, onRenamed, onDone }) {
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  const naming = useAction();
  useLayoutEffect(() => field.current?.select(), []);

  async function save() {
    const path = `${view.process.path}revisions/${revision.number}/`;
    await request("PATCH", path, { name: field.current?.value });
    onRenamed();
    onDone();
  }

  return (
    <form
      onSubmit={(event) => (event.preventDefault(), naming.run(save))}
      onKeyDown={(event) => event.key === "Escape" && onDone()}
    >
      <div class="revision row">
        <input
          ref={field}
          class="input"
          aria-label="Version name"
          placeholder="Name this version"
          maxLength={LONGEST_NAME}
          defaultValue={revision.name}
        />
        <button class="button primary">Save</button>
        <IconButton icon="x" label="Cancel" onClick={onDone} />
      </div>
      {naming.failure && <Notice kind="error">{naming.failure}</Notice>}
    </form>
  );
}
