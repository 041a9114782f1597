/** @import { Plan } from "../../api/types.js" */
/** @import { Canvas } from "../../types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Target } from "../composer/target.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { Splice } from "../splice/Splice.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { centreVertically, fit, READABLE } from "../../bpmn/fit.js";
import { boxAround } from "../../bpmn/geometry.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { counted, listed } from "../../ui/words.js";
import { handiworkIn } from "../composer/FragmentCard.jsx";
import { belongingsOf } from "../splice/belongings.js";
import { Alternatives } from "./Alternatives.jsx";
import { insertPlan } from "./insertPlan.js";
import { PlanDiagram } from "./PlanDiagram.jsx";

addPreview.$inject = ["slots", "composer", "splice", "canvas"];

/**
 * A plan is wide, so it is shown under the canvas and not in the side panel.
 *
 * @param {Slots} slots
 * @param {Composer} composer
 * @param {Splice} splice
 * @param {Canvas} canvas
 */
export function addPreview(slots, composer, splice, canvas) {
  /**
   * @param {Plan} plan
   * @param {boolean} collapsed
   */
  async function insert(plan, collapsed) {
    try {
      const shapes = await insertPlan(composer, splice, plan, collapsed);
      if (!shapes) return;
      requestAnimationFrame(() => fit(canvas, { area: boxAround(shapes), smallest: READABLE }));
      canvas.focus();
    } catch (error) {
      composer.error.value = `The plan could not be inserted: ${messageOf(error)}`;
    }
  }

  /** @param {{ target: Target, plans: Plan[] }} props */
  function Preview({ target, plans }) {
    const [enlarged, setEnlarged] = useState(false);
    const [chosen, choose] = useState(plans[0]);
    const plan = plans.includes(chosen) ? chosen : plans[0];
    const verb = target.kind === "fragment" ? "Replace" : "Insert";
    const wasCollapsed =
      target.kind === "fragment" &&
      target.element.businessObject === target.fragment.holder &&
      target.element.collapsed;
    const error = composer.error.value;

    useLayoutEffect(
      () => centreVertically(canvas, boxAround(target.element.waypoints ?? [target.element])),
      [],
    );
    // Errors are told in the side panel, which the enlarged preview covers.
    useLayoutEffect(() => void (error && setEnlarged(false)), [error]);

    return (
      <section
        class={`preview ${enlarged ? "enlarged" : ""}`}
        aria-label="Preview"
        onKeyDown={(event) => event.key === "Escape" && setEnlarged(false)}
      >
        <header class="row">
          <Verdict plan={plan} />
          <button
            class={`button ${wasCollapsed ? "" : "primary"}`}
            onClick={() => insert(plan, false)}
          >
            {verb}
          </button>
          <button
            class={`button ${wasCollapsed ? "primary" : ""}`}
            onClick={() => insert(plan, true)}
          >
            {verb} as sub-process
          </button>
          <IconButton
            icon={enlarged ? "minimize-2" : "maximize-2"}
            label={enlarged ? "Shrink the preview" : "Enlarge the preview"}
            onClick={() => setEnlarged(!enlarged)}
          />
          <IconButton icon="x" label="Close the preview" onClick={() => composer.dismiss()} />
        </header>
        <PlanDiagram xml={plan.bpmn} />
        <footer class="row">
          <Alternatives {...{ composer, plan, choose }} />
          <p class="hint grow">{consequenceFor(target)}</p>
        </footer>
      </section>
    );
  }

  function Drawer() {
    const target = composer.target.value;
    const plans = composer.plans.value;
    return target && plans.length > 0 ? <Preview target={target} plans={plans} /> : null;
  }
  slots.add("drawer", 0, <Drawer />);
}

/** @param {Target} target */
function consequenceFor(target) {
  if (target.kind === "fragment") {
    const lost = handiworkIn(target.fragment);
    return lost && `Replacing the present plan removes ${lost}.`;
  }
  const belongings = target.kind === "step" ? listed(belongingsOf(target.element)) : "";
  return belongings && `It goes into a sub-process, which keeps the step’s ${belongings}.`;
}

/** @param {{ plan: Plan }} props */
function Verdict({ plan: { result, steps, red_tasks: red } }) {
  const strong = result.verdict === "strong";
  return (
    <div class={`verdict row grow ${result.verdict}`} role="status">
      <Icon name={strong ? "circle-check" : "triangle-alert"} />
      <div class="grow">
        <h2>
          {strong
            ? "This plan always reaches the goal"
            : "This plan reaches the goal unless a red step fails"}
        </h2>
        <p class="hint">
          A {result.verdict} plan of {counted(steps, "step")}
          {strong ? "." : `, ${red} of them red and marked with a warning sign.`}
          {result.strong_cut_off &&
            " A plan that cannot fail may exist: the search for one ran out of time."}
        </p>
      </div>
    </div>
  );
}
