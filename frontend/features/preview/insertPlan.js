/** @import { Plan } from "../../api/types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { nameOrGoal } from "../../api/labels.js";
import { stepNameOf } from "../composer/target.js";

/**
 * Puts a previewed plan at the composer's target, unless the request changes before it is read.
 * @param {Composer} composer
 * @param {Splice} splice
 * @param {Plan} plan
 * @param {{ collapsed: boolean, phases: boolean, addsLanes?: boolean }} choices
 */
export async function insertPlan(composer, splice, plan, { collapsed, phases, addsLanes }) {
  const given = composer.target.value ? stepNameOf(composer.target.value) : undefined;
  const name = await nameOrGoal(composer.model, given, composer.request.value.goal);
  const drawn = await splice.read(plan, { phases });
  const [target, answer] = [composer.target.value, composer.answer.value];
  if (!target || !answer || !composer.plans.value.includes(plan)) return undefined;

  const composition = {
    plan: drawn,
    name,
    request: answer.request,
    filled: plan.filled,
    verdict: plan.result.verdict,
    addsLanes,
  };
  const place = target.kind === "fragment" ? target.fragment : target.element;
  const shapes = splice.replace(place, composition, collapsed);
  composer.finish(target.id);
  return shapes;
}
