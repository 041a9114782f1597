/** @import { Entry } from "../features/review/types.js" */
/** @import { Element } from "../types.js" */
/** @import { Reading } from "./Reading.js" */
import { is } from "bpmn-js/lib/util/ModelUtil.js";
import { useState } from "preact/hooks";

import { inProcessOrder } from "../bpmn/order.js";
import { descriptionOf, kindOf, nameOf } from "../bpmn/wording.js";
import { Loaded } from "../ui/Loaded.jsx";
import { SearchField } from "../ui/SearchField.jsx";
import { matches } from "../ui/words.js";

/** @typedef {{ reading: Reading, details: Record<string, Entry[]> }} Props */

/**
 * All that the selected element says. Without one, it lists the steps.
 * @param {{ reading: Reading }} props
 */
export function ElementDetails({ reading }) {
  const { id } = reading.drawnReview.value;
  const element = reading.comments.diagram.selected.value;
  return (
    <div class="panel-body stack element-details" tabIndex={0}>
      <Loaded key={id} from={() => reading.details(id)}>
        {(details) =>
          element ? (
            <Selected {...{ reading, details, element }} />
          ) : (
            <Overview {...{ reading, details }} />
          )
        }
      </Loaded>
    </div>
  );
}

/** @param {Props & { element: Element }} props */
function Selected({ reading, details, element: { businessObject: own } }) {
  const entries = [own, own.processRef].flatMap((each) => details[each?.id] ?? []);
  return (
    <>
      <div class="row">
        <div class="grow">
          <h2>{nameOf(own) || kindOf(own)}</h2>
          {nameOf(own) && <p class="muted">{kindOf(own)}</p>}
        </div>
        <button class="button small" onClick={() => reading.comments.point([])}>
          All steps
        </button>
      </div>
      {entries.length ? <Entries entries={entries} /> : <p class="muted">It has no details.</p>}
    </>
  );
}

/** @param {Props} props */
function Overview({ reading, details }) {
  const [query, setQuery] = useState("");
  const { diagram } = reading.comments;
  const all = /** @type {Element[]} */ (diagram.follow(() => diagram.registry.getAll()));
  const wholes = all
    .map(({ businessObject: own }) => own?.processRef ?? own)
    .filter((own) => is(own, "bpmn:Process") || is(own, "bpmn:Collaboration"));
  const steps = inProcessOrder(all).filter(
    (each) => is(each, "bpmn:Activity") || descriptionOf(each.businessObject),
  );
  /** @param {Element} step */
  const wordsOf = ({ id, businessObject }) =>
    [nameOf(businessObject), ...(details[id] ?? []).flatMap(({ texts }) => texts)].join(" ");
  const found = steps.filter((step) => matches(wordsOf(step), query));
  return (
    <>
      <Entries entries={wholes.flatMap(({ id }) => details[id] ?? [])} />
      <p class="hint">Choose a step here, or any element in the diagram, to read its details.</p>
      <SearchField
        label="Search the steps"
        among={steps.length}
        query={query}
        onSearch={setQuery}
      />
      {query && found.length === 0 && <p class="muted">No step matches.</p>}
      <ol class="plain-list">
        {found.map(({ id, businessObject: own }) => (
          <li key={id}>
            <button class="change" onClick={() => reading.comments.point([id])}>
              <span>
                {nameOf(own) || kindOf(own)}
                <span class="hint written">{descriptionOf(own)}</span>
              </span>
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}

/** @param {{ entries: Entry[] }} props */
function Entries({ entries }) {
  if (entries.length === 0) return null;
  return (
    <dl class="stack">
      {entries.map(({ term, texts }, index) => (
        <div key={index}>
          <dt>{term}</dt>
          {texts.map((text, place) => (
            <dd key={place} class="written">
              {text}
            </dd>
          ))}
        </div>
      ))}
    </dl>
  );
}
