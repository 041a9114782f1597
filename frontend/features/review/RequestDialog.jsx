/** @import { Reviewing } from "./ReviewTab.jsx" */
/** @import { Review } from "./types.js" */
import { useState } from "preact/hooks";

import { showDialog } from "../../ui/dialogs.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { useAction } from "../../ui/useAction.js";
import { WhenFetched } from "../../ui/WhenFetched.jsx";
import { matches } from "../../ui/words.js";
import { LONGEST_TEXT } from "../comments/CommentForm.jsx";
import { allSaved } from "./saved.js";

const TITLE = "Ask for a review";

/**
 * @param {Reviewing} reviewing
 * @param {Review | null} standing
 */
export function showRequestDialog(reviewing, standing) {
  reviewing.comments.people.refresh();
  showDialog({ title: TITLE }, (close) => (
    <Request {...reviewing} standing={standing} onClose={close} />
  ));
}

/** @param {Reviewing & { standing: Review | null, onClose: () => void }} props */
function Request({ source, path, comments, autosave, standing, onClose }) {
  const [chosen, setChosen] = useState(standing?.reviewers.map(({ name }) => name) ?? []);
  const [note, setNote] = useState("");
  const sending = useAction();
  const names = (comments.people.latest.value ?? [])
    .filter((each) => each.may_review && !each.is_caller)
    .map((each) => each.name);
  const reviewers = names.filter((name) => chosen.includes(name));

  async function send() {
    await allSaved(autosave);
    await source.change("POST", path, { reviewers, note });
    onClose();
  }

  return (
    <form class="stack" onSubmit={(event) => (event.preventDefault(), sending.run(send))}>
      <h2>{TITLE}</h2>
      <WhenFetched source={comments.people}>
        {() => <Reviewers names={names} chosen={reviewers} onChange={setChosen} />}
      </WhenFetched>
      <div class="field" hidden={names.length === 0}>
        <label for="request-note">Note (optional)</label>
        <textarea
          id="request-note"
          class="input"
          rows={3}
          maxLength={LONGEST_TEXT}
          value={note}
          onInput={(event) => setNote(event.currentTarget.value)}
        />
        <p class="hint">
          They review the process as it is now. All of them must approve.
          {standing?.stage === "in_review" && " This replaces the review that is under way."}
        </p>
      </div>
      {sending.failure && <Notice kind="error">{sending.failure}</Notice>}
      <div class="row end">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        <button class="button primary" disabled={reviewers.length === 0 || sending.busy}>
          Send request
        </button>
      </div>
    </form>
  );
}

/** @param {{ names: string[], chosen: string[], onChange: (chosen: string[]) => void }} props */
function Reviewers({ names, chosen, onChange }) {
  const [query, setQuery] = useState("");
  if (names.length === 0) {
    return (
      <Notice title="Nobody else can review this process">
        <p>
          It must belong to a <a href="/teams/">team</a> with another reviewer, editor or owner. You
          can move it to one in the <a href="/">list of processes</a>.
        </p>
      </Notice>
    );
  }
  /** @param {string} name */
  const toggle = (name) =>
    onChange(chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name]);
  return (
    <div class="field" role="group" aria-labelledby="request-reviewers">
      <h3 id="request-reviewers">Reviewers</h3>
      <SearchField label="Search people" among={names.length} query={query} onSearch={setQuery} />
      <div class="reviewer-choice">
        {names
          .filter((name) => chosen.includes(name) || matches(name, query))
          .map((name) => (
            <label key={name} class="row">
              <input
                type="checkbox"
                checked={chosen.includes(name)}
                onChange={() => toggle(name)}
              />
              <span class="truncate">{name}</span>
            </label>
          ))}
      </div>
    </div>
  );
}
