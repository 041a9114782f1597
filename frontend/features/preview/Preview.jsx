/** @import { Plan } from "../../api/types.js" */
/** @import { Canvas } from "../../types.js" */
/** @import { Comments } from "../comments/Comments.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Target } from "../composer/target.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { ReadPlan } from "../splice/readPlan.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { messageOf } from "../../api/request.js";
import { keepInMiddle, showInContext } from "../../bpmn/fit.js";
import { boxAround } from "../../bpmn/geometry.js";
import { IconButton } from "../../ui/Icon.jsx";
import { Alternatives } from "./Alternatives.jsx";
import { Consequences } from "./Consequences.jsx";
import { insertPlan } from "./insertPlan.js";
import { PlanDiagram } from "./PlanDiagram.jsx";
import { Verdict } from "./Verdict.jsx";

addPreview.$inject = ["slots", "composer", "splice", "canvas", "comments"];

/**
 * A plan is wide, so it is shown under the canvas and not in the side panel.
 *
 * @param {Slots} slots
 * @param {Composer} composer
 * @param {Splice} splice
 * @param {Canvas} canvas
 * @param {Comments} comments
 */
export function addPreview(slots, composer, splice, canvas, comments) {
  /** What the user last chose holds for their next plans too. */
  const addsLanes = signal(/** @type {boolean | undefined} */ (undefined));
  const phases = signal(true);

  /**
   * @param {Plan} plan
   * @param {boolean} collapsed
   */
  async function insert(plan, collapsed) {
    try {
      const shapes = await insertPlan(composer, splice, plan, {
        collapsed,
        phases: phases.value,
        addsLanes: addsLanes.value,
      });
      if (!shapes) return;
      requestAnimationFrame(() => showInContext(canvas, shapes));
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
    const [read, setRead] = useState(/** @type {ReadPlan | null} */ (null));

    // A plan that cannot be read says so where it is drawn.
    useEffect(
      () => void splice.read(plan, { phases: phases.value }).then(setRead, () => setRead(null)),
      [plan, phases.value],
    );
    const keepTargetInSight = () =>
      keepInMiddle(canvas, boxAround(target.element.waypoints ?? [target.element]));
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
        <PlanDiagram
          xml={(phases.value && plan.bpmn_phases) || plan.bpmn}
          onResize={keepTargetInSight}
        />
        <footer class="row">
          <Alternatives {...{ composer, plan, choose }} />
          {plan.bpmn_phases && (
            <label class="row">
              <input
                type="checkbox"
                checked={phases.value}
                onChange={() => (phases.value = !phases.value)}
              />
              Group into phases
            </label>
          )}
          {read && (
            <Consequences
              {...{ target, splice, comments }}
              plan={read}
              addsLanes={addsLanes.value}
              onChoose={(adds) => (addsLanes.value = adds)}
            />
          )}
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
