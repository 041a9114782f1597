/** @import { ModelId } from "../../api/types.js" */
/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { ModdleElement } from "../../types.js" */
/** @import { FoldChoices } from "../splice/FoldChoices.jsx" */
import { fetchObject } from "../../api/catalog.js";
import { actionLabel, inSentences } from "../../api/labels.js";
import { requestOn } from "../../bpmn/request.js";
import { promiseOf, UNNAMED_STEP } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";
import { Loaded } from "../../ui/Loaded.jsx";

const ICONS = new Map([
  ["strong", "circle-check strong"],
  ["weak", "triangle-alert weak"],
]);

/** @param {ModdleElement} holder */
export function verdictOf({ verdict, loops }) {
  const icon = ICONS.get(verdict);
  if (!icon) return { icon: "pencil", words: "Changed since it was planned" };
  const promise = promiseOf(verdict === "strong", loops);
  return { icon, words: promise[0].toUpperCase() + promise.slice(1) };
}

/**
 * What a fragment was asked for, and what can be done with it.
 * @param {{ fragment: Fragment, model: ModelId, editable: boolean, onReplan: () => void, FoldChoices: FoldChoices }} props
 */
export function FragmentCard({ fragment, model, editable, onReplan, FoldChoices }) {
  const { holder } = fragment;
  const { icon, words } = verdictOf(holder);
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
        <>
          <div class="choices">
            <button class="button small" onClick={onReplan}>
              <Icon name="workflow" /> Plan again
            </button>
          </div>
          <FoldChoices fragment={fragment} />
        </>
      )}
    </section>
  );
}

/**
 * @param {ModelId} model
 * @param {ModdleElement} holder
 */
async function requestInWords(model, holder) {
  const { start, goal, exclude, fresh } = requestOn(holder);
  const begun = fresh.map(async (name) => (await fetchObject(model, name))?.label ?? name);
  const excluded = exclude.map((each) => actionLabel(model, each));
  const rows = [
    { term: "New", lines: await Promise.all(begun) },
    { term: "Start", lines: await inSentences(model, start) },
    { term: "Goal", lines: await inSentences(model, goal) },
    { term: "Without", lines: await Promise.all(excluded) },
  ];
  return rows.filter(({ lines }) => lines.length > 0);
}
