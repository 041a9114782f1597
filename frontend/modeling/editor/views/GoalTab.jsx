/** @import { Signal } from "../../../types.js" */
/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { ItemOf, Trial } from "../types.js" */
import { promiseOf } from "../../../bpmn/wording.js";
import { showSheet } from "../../../ui/dialogs.jsx";
import { Icon, IconButton } from "../../../ui/Icon.jsx";
import { JobState } from "../../../ui/JobState.jsx";
import { Loaded } from "../../../ui/Loaded.jsx";
import { Notice } from "../../../ui/Notice.jsx";
import { useJob } from "../../../ui/useJob.js";
import { counted, listed } from "../../../ui/words.js";
import { factOf, itemWords, outcomeWords } from "../content/wording.js";
import { StatusMenu, withStatus } from "../details/StatusMenu.jsx";

/**
 * Plans with the draft, and again after each edit.
 * @param {{ editor: ModelEditor }} props
 */
export function GoalTab({ editor }) {
  const { lookup, trial, sync } = editor;
  const [goal, start] = [trial.goal, trial.start].map((ids) =>
    present(editor, ids).map((id) => factOf(lookup.value.status(id))),
  );
  const { id, revision } = sync.draft.value;
  const asks = goal.length > 0 && !sync.unsaved.value;
  const job = useJob("draft-plans", asks ? { draft: id, goal, start } : null, revision);
  return (
    <div class="panel-body stack">
      <p class="muted">See the plan that a process would get from this draft.</p>
      <Statuses editor={editor} title="Goal" adding="Add to the goal" ids={trial.goal} />
      <Statuses editor={editor} title="Start" adding="Start at another status" ids={trial.start} />
      <JobState job={job} doing="Planning" />
      {job.answer && <Answer editor={editor} plan={job.answer} />}
    </div>
  );
}

/**
 * @param {ModelEditor} editor
 * @param {Signal<string[]>} ids
 */
const present = (editor, ids) => ids.value.filter((id) => editor.lookup.value.items.has(id));

/** @param {{ editor: ModelEditor, title: string, adding: string, ids: Signal<string[]> }} props */
function Statuses({ editor, title, adding, ids }) {
  const [lookup, chosen] = [editor.lookup.value, present(editor, ids)];
  return (
    <section class="part" aria-label={title}>
      <h3>{title}</h3>
      {chosen.map((id) => (
        <div key={id} class="row clause">
          <span class="grow">{itemWords(lookup.status(id))}</span>
          <IconButton
            icon="x"
            label={`Remove ${itemWords(lookup.status(id))}`}
            onClick={() => (ids.value = chosen.filter((each) => each !== id))}
          />
        </div>
      ))}
      <StatusMenu
        editor={editor}
        label={adding}
        onChoose={(id) => (ids.value = withStatus(chosen, id, lookup))}
      />
    </section>
  );
}

/** @param {{ editor: ModelEditor, plan: Trial }} props */
function Answer({ editor, plan }) {
  const { verdict, parts, loops } = plan.result;
  if (verdict === "unknown") {
    return <Notice title="The search ran out of time">There may or may not be a plan.</Notice>;
  }
  if (verdict === "unsolvable") {
    const together = plan.conflict.length > 1 ? " at the same time" : "";
    return (
      <Notice kind="error" title="There is no plan">
        No plan gets to where {listed(plan.conflict.map((each) => each.words))}
        {together}.
      </Notice>
    );
  }
  if (parts.length === 0) return <Notice kind="success">The goal holds from the start.</Notice>;
  const nodes = parts.flatMap((part) => part.nodes);
  const actions = new Map(
    editor.lookup.value.all("action").map((a) => [`${a.object.name}/${a.entry.name}`, a]),
  );
  /** @param {(typeof nodes)[number]} node */
  const actionOf = (node) => actions.get(`${node.object}/${node.action}`);
  /** @param {ItemOf<"action">} action */
  const failuresOf = (action) =>
    action.entry.outcomes
      .filter((_, at) => nodes.some((n) => n.next[at] === "FAIL" && actionOf(n) === action))
      .map((outcome) => outcomeWords(outcome, editor.lookup.value, action.object));
  return (
    <section class="part" aria-label="Plan">
      <Notice kind={verdict === "strong" ? "success" : "info"}>
        This plan of {counted(plan.steps, "step")} {promiseOf(verdict === "strong", loops)}.
      </Notice>
      <button class="button" onClick={() => showDiagram(plan.bpmn)}>
        <Icon name="workflow" /> Show the diagram
      </button>
      <h3>Its actions</h3>
      <ul class="links">
        {[...new Set(nodes.flatMap((node) => actionOf(node) ?? []))].map((action) => (
          <li key={action.entry.id}>
            <button class="selects" onClick={() => editor.select(action.entry.id)}>
              {itemWords(action)}
            </button>
            <Failures outcomes={failuresOf(action)} />
          </li>
        ))}
      </ul>
    </section>
  );
}

/** @param {{ outcomes: string[] }} props Those after which the goal is out of reach, in words. */
function Failures({ outcomes }) {
  if (outcomes.length === 0) return null;
  return (
    <p class="muted">
      <span class="label-chip broken">May fail</span> if {outcomes.join(", or if ")}
    </p>
  );
}

/** The diagram's library is large, so it is fetched when it is wanted. @param {string} xml */
function showDiagram(xml) {
  const view = (
    <Loaded from={() => import("../../../features/preview/PlanDiagram.jsx")}>
      {({ PlanDiagram }) => <PlanDiagram xml={xml} onResize={() => {}} />}
    </Loaded>
  );
  showSheet({ title: "The plan", kind: "trial", view });
}
