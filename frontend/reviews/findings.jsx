/** @import { Findings, FragmentRequest } from "../features/review/types.js" */
/** @import { ComponentChildren } from "../types.js" */
/** @import { Reading } from "./Reading.js" */
import { useState } from "preact/hooks";

import { promiseOf, UNNAMED_STEP } from "../bpmn/wording.js";
import { ChangeList } from "../features/history/ChangeList.jsx";
import { Icon } from "../ui/Icon.jsx";
import { SearchField } from "../ui/SearchField.jsx";
import { counted, listed, matches } from "../ui/words.js";

const STRENGTHS = {
  strong: ["Strong", "It always reaches the goal."],
  weak: ["Weak", "It reaches the goal unless a red step fails."],
  faulty: ["Has a problem", "The check finds a problem in it."],
  unrated: ["Not rated", "Neither the planner nor the check vouches for it as it stands."],
  not_composed: ["Not composed", "It has a goal, but no steps yet."],
};

/** @param {{ reading: Reading, check: Findings["check"] }} props */
export function Conformance({ reading, check }) {
  const { problems, accepted, unjudged, stale, complete } = check;
  const model = reading.review.value.model_name;
  const [icon, verdict] = verdictOn(check, model);
  const caveats = {
    "Taken on trust": unjudged.filter(({ kind }) => kind === "believed"),
    "Accepted by the authors": accepted.map(({ element, message, reason }) => ({
      element,
      message: `${message} Reason: ${reason}`,
    })),
    "Out of date": stale,
    "Not judged": unjudged.filter(({ kind }) => kind !== "believed"),
  };
  return (
    <Part title="Conformance" {...{ icon, verdict }} open={verdict !== "Conforms"}>
      <p class="muted">
        {model ? `Checked against ${model}.` : "Without a model, only the flow was checked."}
        {!complete && " Some runs were not followed, so problems may have been missed."}
      </p>
      <Remarks reading={reading} remarks={problems} />
      {Object.entries(caveats).map(([title, remarks]) => (
        <Remarks key={title} {...{ reading, title, remarks }} />
      ))}
    </Part>
  );
}

/**
 * @param {Findings["check"]} check
 * @param {string} model
 */
function verdictOn({ problems, accepted, unjudged, stale, complete }, model) {
  if (problems.length > 0) return ["circle-alert", counted(problems.length, "problem")];
  if (accepted.length > 0) return ["info", counted(accepted.length, "accepted finding")];
  if (!complete) return ["info", "Checked in part"];
  if (!model) return ["info", "No model"];
  if (unjudged.some(({ kind }) => kind === "believed")) return ["info", "Rests on assumptions"];
  return ["circle-check", unjudged.length + stale.length ? "Conforms, with caveats" : "Conforms"];
}

/** @param {{ reading: Reading, check: Findings["check"] }} props */
export function Failures({ reading, check }) {
  const unhandled = check.red_tasks.filter(({ handled }) => !handled);
  const remarks = unhandled.map(({ element, name, failures }) => ({
    element,
    message: `“${name}” fails if ${failures.join(", or if ")}.`,
  }));
  const open = unhandled.length > 0;
  const none = check.red_tasks.length > 0 ? "Every red task has a handler." : "No task is red.";
  return (
    <Part
      title="Unhandled failures"
      icon={open ? "triangle-alert" : "circle-check"}
      verdict={open ? counted(unhandled.length, "red task") : "None"}
      open={open}
    >
      {open ? <Remarks {...{ reading, remarks }} /> : <p class="muted">{none}</p>}
    </Part>
  );
}

/** @param {{ reading: Reading }} props */
export function Changes({ reading }) {
  const { since, model_name: model } = reading.review.value;
  const { changes } = reading.comparison;
  const title = "Changes since the last approval";
  if (!since) {
    return (
      <Part title={title} icon="info" verdict="All is new" open={false}>
        <p class="muted">No earlier revision was approved.</p>
      </Part>
    );
  }
  const moved = since.model_name !== model;
  const count = changes.length + Number(moved);
  return (
    <Part title={title} icon="pencil" verdict={count ? String(count) : "None"} open={count > 0}>
      <p class="muted">
        <a href={`../${since.id}/`}>Revision {since.revision}</a> was approved by{" "}
        {listed(since.reviewers.map(({ name }) => name))}.
      </p>
      {moved && (
        <p>
          The model was {since.model_name || "not chosen"}, and is now {model}.
        </p>
      )}
      {changes.length > 0 && (
        <ChangeList changes={changes} onPoint={(change) => reading.showChange(change)} />
      )}
    </Part>
  );
}

/** @param {{ reading: Reading, fragments: FragmentRequest[] }} props */
export function Fragments({ reading, fragments }) {
  const [query, setQuery] = useState("");
  const found = fragments.filter(({ name, goal }) => matches([name, ...goal].join(" "), query));
  const open = fragments.length > 0;
  return (
    <Part
      title="Fragments"
      icon="workflow"
      verdict={open ? String(fragments.length) : "None"}
      open={open}
    >
      {!open && <p class="muted">Nothing in this revision has a goal.</p>}
      <SearchField
        label="Search fragments"
        among={fragments.length}
        query={query}
        onSearch={setQuery}
      />
      {found.map((fragment, index) => (
        <Fragment key={index} {...{ reading, fragment }} />
      ))}
    </Part>
  );
}

/** @param {{ reading: Reading, fragment: FragmentRequest }} props */
function Fragment({
  reading,
  fragment: { name, elements, fresh, start, goal, without, strength, loops },
}) {
  const [label, meaning] = STRENGTHS[strength];
  const request = Object.entries({ New: fresh, Start: start, Goal: goal, Without: without });
  return (
    <article class="fragment-request">
      <div class="row">
        <button class="pointer grow" onClick={() => reading.showElements(elements)}>
          {name || UNNAMED_STEP}
        </button>
        <span class={`label-chip ${strength}`}>{label}</span>
      </div>
      <p class="muted">
        {strength === "strong" && loops ? `It ${promiseOf(true, loops)}.` : meaning}
      </p>
      <dl>
        {request
          .filter(([, phrases]) => phrases.length > 0)
          .flatMap(([term, phrases]) => [
            <dt key={term}>{term}</dt>,
            ...phrases.map((phrase, index) => <dd key={term + index}>{phrase}</dd>),
          ])}
      </dl>
    </article>
  );
}

/** @param {{ reading: Reading, title?: string, remarks: { element: string, message: string }[] }} props */
function Remarks({ reading, title, remarks }) {
  return (
    <>
      {title && remarks.length > 0 && <h3>{title}</h3>}
      {remarks.map(({ element, message }, index) => (
        <button key={index} class="change" onClick={() => reading.showElements([element])}>
          {message}
        </button>
      ))}
    </>
  );
}

/** @param {{ title: string, icon: string, verdict: string, open: boolean, children: ComponentChildren }} props */
function Part({ title, icon, verdict, open, children }) {
  return (
    <details class="finding" open={open} aria-label={title}>
      <summary class="row">
        <Icon name={icon} />
        <strong class="grow">{title}</strong>
        <span class="muted">{verdict}</span>
        <Icon name="chevron-down" />
      </summary>
      <div class="stack">{children}</div>
    </details>
  );
}
