/** @import { Reviewing } from "./ReviewTab.jsx" */
/** @import { Policy, ReviewStatus } from "./types.js" */
import { useState } from "preact/hooks";

import { showDialog } from "../../ui/dialogs.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { useAction } from "../../ui/useAction.js";
import { WhenFetched } from "../../ui/WhenFetched.jsx";
import { listed, matches } from "../../ui/words.js";
import { LONGEST_TEXT } from "../comments/CommentForm.jsx";
import { allSaved } from "./saved.js";

/** @typedef {ReturnType<typeof candidate>} Candidate */

const TITLE = "Ask for a review";

/** @param {Reviewing} reviewing */
export function showRequestDialog(reviewing) {
  reviewing.comments.people.refresh();
  // The authors are known only once the last edit is saved.
  reviewing.autosave.save().then(() => reviewing.source.refresh());
  showDialog({ title: TITLE }, (close) => <Request {...reviewing} onClose={close} />);
}

/** @param {Reviewing & { onClose: () => void }} props */
function Request({ source, path, comments, autosave, onClose }) {
  const { standing, policy, authors } = /** @type {ReviewStatus} */ (source.latest.value);
  const [chosen, setChosen] = useState(standing?.reviewers.map(({ name }) => name) ?? []);
  const [note, setNote] = useState("");
  const sending = useAction();
  const people = (comments.people.latest.value ?? [])
    .filter((each) => each.may_review && !each.is_caller)
    .map(({ name }) => candidate(name, chosen, authors, policy));
  const reviewers = people.filter(({ checked }) => checked).map(({ name }) => name);
  const least = policy?.approvals ?? 1;

  async function send() {
    await allSaved(autosave);
    await source.change("POST", path, { reviewers, note });
    onClose();
  }

  return (
    <form class="stack" onSubmit={(event) => (event.preventDefault(), sending.run(send))}>
      <h2>{TITLE}</h2>
      <WhenFetched source={comments.people}>
        {() => <Reviewers people={people} onChange={setChosen} />}
      </WhenFetched>
      <div class="field" hidden={people.length === 0}>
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
          {least > 1 && ` The team’s policy asks for at least ${least}.`}
          {standing?.stage === "in_review" && " This replaces the review that is under way."}
        </p>
      </div>
      <Warnings {...{ people, least, standing }} />
      {sending.failure && <Notice kind="error">{sending.failure}</Notice>}
      <div class="row end">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        <button class="button primary" disabled={reviewers.length < least || sending.busy}>
          Send request
        </button>
      </div>
    </form>
  );
}

/** @param {{ people: Candidate[], least: number, standing: ReviewStatus["standing"] }} props */
function Warnings({ people, least, standing }) {
  const eligible = people.filter(({ checked, fixed }) => checked || !fixed).length;
  const passedOver = (standing?.reviewers ?? [])
    .filter(
      ({ name, decision }) =>
        decision === "request_changes" &&
        !people.some((each) => each.checked && each.name === name),
    )
    .map(({ name }) => name);
  return (
    <>
      {people.length > 0 && eligible < least && (
        <Notice title="Too few people can approve">
          <p>
            An owner can add reviewers to the <a href="/teams/">team</a>, or change its review
            policy.
          </p>
        </Notice>
      )}
      {passedOver.length > 0 && (
        <Notice>
          {listed(passedOver)} requested changes, and will be told that you ask others. The
          reviewers will see the objection.
        </Notice>
      )}
    </>
  );
}

/**
 * Someone who could be asked. The policy leaves no choice about some.
 * @param {string} name
 * @param {string[]} chosen
 * @param {string[]} authors
 * @param {Policy | null} policy
 */
function candidate(name, chosen, authors, policy) {
  const isAuthor = authors.includes(name);
  if (isAuthor && policy?.exclude_authors)
    return { name, checked: false, fixed: true, remark: "an author, so may not approve" };
  const fixed = Boolean(policy?.required_approvers.includes(name));
  const remark = [fixed && "must approve", isAuthor && "also an author"].filter(Boolean).join(", ");
  return { name, checked: fixed || chosen.includes(name), fixed, remark };
}

/** @param {{ people: Candidate[], onChange: (chosen: string[]) => void }} props */
function Reviewers({ people, onChange }) {
  const [query, setQuery] = useState("");
  if (people.length === 0) {
    return (
      <Notice title="Nobody else can review this process">
        <p>
          It must belong to a <a href="/teams/">team</a> with another reviewer, editor or owner. You
          can move it to one in the <a href="/">list of processes</a>.
        </p>
      </Notice>
    );
  }
  const chosen = people.filter(({ checked }) => checked).map(({ name }) => name);
  /** @param {string} name */
  const toggle = (name) =>
    onChange(chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name]);
  return (
    <div class="field" role="group" aria-labelledby="request-reviewers">
      <h3 id="request-reviewers">Reviewers</h3>
      <SearchField label="Search people" among={people.length} query={query} onSearch={setQuery} />
      <div class="people-choice">
        {people
          .filter(({ name, checked }) => checked || matches(name, query))
          .map(({ name, checked, fixed, remark }) => (
            <label key={name} class="row">
              <input
                type="checkbox"
                checked={checked}
                disabled={fixed}
                onChange={() => toggle(name)}
              />
              <span class="truncate">{name}</span> <span class="hint">{remark}</span>
            </label>
          ))}
      </div>
    </div>
  );
}
