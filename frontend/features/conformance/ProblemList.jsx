/** @import { Splice } from "../splice/Splice.js" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Problem } from "./types.js" */
import { useEffect, useRef } from "preact/hooks";

import { Icon } from "../../ui/Icon.jsx";
import { keyOf } from "./Conformance.js";
import { RepairOffer } from "./RepairOffer.jsx";

/** @typedef {{ conformance: Conformance, splice: Splice }} Services */

/** @param {Services & { problems: Problem[] }} props */
export function ProblemList({ problems, ...services }) {
  return (
    <ul class="plain-list" aria-label="Problems">
      {problems.map((problem, index) => (
        <Entry key={`${keyOf(problem)} ${index}`} problem={problem} {...services} />
      ))}
    </ul>
  );
}

/** @param {Services & { problem: Problem }} props */
function Entry({ problem, conformance, splice }) {
  const isOpen = conformance.openKey.value === keyOf(problem);
  const { repair } = problem;
  const { editable, model } = conformance.process;
  const item = useRef(/** @type {HTMLLIElement | null} */ (null));
  useEffect(() => {
    if (isOpen) item.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  function toggle() {
    conformance.openKey.value = isOpen ? "" : keyOf(problem);
    if (!isOpen) conformance.diagram.reveal(problem.element);
  }

  return (
    <li ref={item} class="finding problem">
      <button class="finding-head" aria-expanded={isOpen} onClick={toggle}>
        <Icon name="circle-alert" />
        <span class="grow">{problem.message}</span>
        <Icon name={isOpen ? "chevron-down" : "chevron-right"} />
      </button>
      {isOpen && (
        <div class="finding-body">
          {repair && editable.value && (
            <RepairOffer
              key={JSON.stringify([model.value, repair.start, repair.goals])}
              {...{ repair, conformance, splice }}
            />
          )}
          {problem.run.length > 0 && <Run run={problem.run} conformance={conformance} />}
        </div>
      )}
    </li>
  );
}

/** @param {{ run: Problem["run"], conformance: Conformance }} props */
function Run({ run, conformance }) {
  const steps = run.filter((visit) => visit.name);
  if (steps.length === 0) return <p class="muted">This happens before any other step is taken.</p>;
  return (
    <>
      <h3>It happens after these steps</h3>
      <ol class="run" aria-label="A run that shows it">
        {steps.map(({ element, name, outcome }, index) => (
          <li key={index}>
            <button onClick={() => conformance.diagram.reveal(element)}>{name}</button>
            {outcome && <div class="hint">{outcome}</div>}
          </li>
        ))}
      </ol>
    </>
  );
}
