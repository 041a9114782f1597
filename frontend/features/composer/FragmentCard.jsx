/** @import { ModelId } from "../../api/types.js" */
/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { ModdleElement } from "../../types.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";

import { additionsTo } from "../../bpmn/fragments.js";
import { requestOn } from "../../bpmn/request.js";
import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";
import { counted, listed } from "../../ui/words.js";
import { actionLabel, inSentences } from "../../api/labels.js";

const VERDICTS = new Map([
  ["strong", { icon: "circle-check strong", words: "Always reaches the goal" }],
  ["weak", { icon: "triangle-alert weak", words: "Reaches the goal unless a red step fails" }],
]);

/** @param {ModdleElement} holder */
export function verdictOf(holder) {
  return (
    VERDICTS.get(holder.verdict) ?? {
      icon: "pencil",
      words: "Changed by hand since it was planned",
    }
  );
}

/**
 * What a fragment was asked for, and what can be done with it.
 * @param {{ fragment: Fragment, model: ModelId, editable: boolean, onReplan: () => void, onFold: () => void }} props
 */
export function FragmentCard({ fragment, model, editable, onReplan, onFold }) {
  const { holder } = fragment;
  const { icon, words } = verdictOf(holder);
  const lost = handiworkIn(fragment);
  return (
    <section class="fragment-card stack" aria-label="Fragment">
      <div>
        <p class="hint">Composed for the step</p>
        <h2>{holder.name || UNNAMED_STEP}</h2>
      </div>
      <p class="row">
        <Icon name={icon} /> {words}
      </p>
      <Loaded key={JSON.stringify(requestOn(holder))} from={() => requestInWords(model, holder)}>
        {(rows) => (
          <dl>
            {rows.flatMap(({ term, lines }) => [
              <dt key={term}>{term}</dt>,
              <dd key={`${term} lines`}>
                {lines.map((line) => (
                  <p key={line}>{line}</p>
                ))}
              </dd>,
            ])}
          </dl>
        )}
      </Loaded>
      {editable && (
        <div class="choices">
          <button class="button small" onClick={onReplan}>
            <Icon name="workflow" /> Plan again
          </button>
          <button class="button small" onClick={onFold}>
            <Icon name="fold-horizontal" /> Fold back into the step
          </button>
        </div>
      )}
      {editable && lost && <p class="hint">Either removes {lost}.</p>}
    </section>
  );
}

/**
 * What a user may have put into a fragment, which goes with it; "" if nothing.
 * @param {Fragment} fragment
 */
export function handiworkIn(fragment) {
  if (fragment.parts[0].businessObject === fragment.holder)
    return "whatever was changed by hand inside it";
  const handlers = fragment.parts.filter((part) => part.host).length;
  const names = additionsTo(fragment)
    .filter((node) => !is(node, "bpmn:Gateway"))
    .map(({ businessObject: { name } }) => (name ? `“${name}”` : "an unnamed element"));
  return listed([
    ...(handlers > 0 ? [`its ${counted(handlers, "exception handler")}`] : []),
    ...names,
  ]);
}

/**
 * @param {ModelId} model
 * @param {ModdleElement} holder
 */
async function requestInWords(model, holder) {
  const { start, goal, exclude } = requestOn(holder);
  const excluded = exclude.map((each) => actionLabel(model, each));
  const rows = [
    { term: "Start", lines: await inSentences(model, start) },
    { term: "Goal", lines: await inSentences(model, goal) },
    { term: "Without", lines: await Promise.all(excluded) },
  ];
  return rows.filter(({ lines }) => lines.length > 0);
}
