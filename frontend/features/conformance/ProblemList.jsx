/** @import { Services } from "./CheckTab.jsx" */
/** @import { Problem } from "./types.js" */
import { useEffect, useRef } from "preact/hooks";

import { nameOf } from "../../bpmn/wording.js";
import { Icon } from "../../ui/Icon.jsx";
import { Run } from "../../ui/Run.jsx";
import { isBlindChoice } from "../actions/index.js";
import { Acceptance } from "./Acceptance.jsx";
import { RepairOffer } from "./RepairOffer.jsx";

/** @param {Services & { problems: Problem[] }} props */
export function ProblemList({ problems, ...services }) {
  return (
    <ul class="plain-list" aria-label="Problems">
      {problems.map((problem, index) => (
        <Entry key={`${problem.finding} ${index}`} problem={problem} {...services} />
      ))}
    </ul>
  );
}

/** @param {Services & { problem: Problem }} props */
function Entry({ problem, ...services }) {
  const { conformance } = services;
  const isOpen = conformance.openFinding.value === problem.finding;
  const editable = conformance.process.editable.value;
  const item = useRef(/** @type {HTMLLIElement | null} */ (null));
  useEffect(() => {
    if (isOpen) item.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  function toggle() {
    conformance.openFinding.value = isOpen ? "" : problem.finding;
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
          {editable && <Remedies problem={problem} {...services} />}
          {problem.run.length > 0 && (
            <Run run={problem.run} onShow={(id) => conformance.diagram.reveal(id)} />
          )}
        </div>
      )}
    </li>
  );
}

/** @param {Services & { problem: Problem }} props */
function Remedies({ problem, ...services }) {
  const { conformance, composer } = services;
  const passed = problem.run.flatMap(({ element }) => conformance.diagram.find(element) ?? []);
  const gateway = problem.repair ? passed.findLast(isBlindChoice) : undefined;
  return (
    <>
      {problem.repair && <RepairOffer problem={problem} {...services} />}
      {gateway && (
        <p class="hint">
          Any run may take any flow of{" "}
          {nameOf(gateway.businessObject)
            ? `“${nameOf(gateway.businessObject)}”`
            : "a gateway on the way"}
          . If statuses decide there, say which.
        </p>
      )}
      <div class="remedies">
        {gateway && (
          <button class="button small" onClick={() => composer.open(gateway.id)}>
            <Icon name="split" /> Tie the gateway to statuses
          </button>
        )}
        {problem.replan && <PlanAgain id={problem.replan} {...services} />}
        {conformance.elementOf(problem) && <Acceptance {...{ problem, conformance }} />}
      </div>
    </>
  );
}

/** @param {Services & { id: string }} props */
export function PlanAgain({ id, composer }) {
  return (
    <button class="button small" onClick={() => composer.replan(id) && composer.compose()}>
      <Icon name="workflow" /> Plan again
    </button>
  );
}
