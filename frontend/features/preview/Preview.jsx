/** @import { Plan } from "../../api/types.js" */
/** @import { Canvas, Shape } from "../../types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { DiagramState } from "../shell/DiagramState.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { Splice } from "../splice/Splice.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { counted, listed } from "../../ui/words.js";
import { belongingsOf } from "../splice/belongings.js";
import { centreVertically, fit, READABLE } from "../zoom/fit.js";
import { Alternatives } from "./Alternatives.jsx";
import { PlanDiagram } from "./PlanDiagram.jsx";

addPreview.$inject = ["slots", "composer", "splice", "canvas", "diagramState"];

/**
 * A plan is wide, so it is shown under the canvas and not in the side panel.
 *
 * @param {Slots} slots
 * @param {Composer} composer
 * @param {Splice} splice
 * @param {Canvas} canvas
 * @param {DiagramState} diagram
 */
export function addPreview(slots, composer, splice, canvas, diagram) {
  /**
   * @param {Shape} step
   * @param {Plan} plan
   */
  async function insert(step, plan) {
    try {
      const fragment = await splice.read(plan.bpmn);
      if (!composer.plans.value.includes(plan)) return;
      const area = splice.replace(step, fragment);
      requestAnimationFrame(() => fit(canvas, { area, smallest: READABLE }));
      canvas.focus();
    } catch (error) {
      composer.error.value = `The plan could not be inserted: ${messageOf(error)}`;
    }
  }

  /** @param {{ step: Shape, plans: Plan[] }} props */
  function Preview({ step, plans }) {
    const [enlarged, setEnlarged] = useState(false);
    const [chosen, choose] = useState(plans[0]);
    const plan = plans.includes(chosen) ? chosen : plans[0];
    const belongings = diagram.follow(() => belongingsOf(step));
    const error = composer.error.value;

    useLayoutEffect(() => centreVertically(canvas, step), []);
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
          <button class="button primary" onClick={() => insert(step, plan)}>
            Insert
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
          {belongings.length > 0 && (
            <p class="hint grow">
              It goes into a sub-process, which keeps the step’s {listed(belongings)}.
            </p>
          )}
        </footer>
      </section>
    );
  }

  function Drawer() {
    const step = composer.step.value;
    const plans = composer.plans.value;
    return step && plans.length > 0 ? <Preview step={step} plans={plans} /> : null;
  }
  slots.add("drawer", 0, <Drawer />);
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
