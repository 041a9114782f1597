/** @import { Plan } from "../../api/types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Target } from "../composer/target.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { stepNameOf } from "../composer/target.js";
import { nameOrGoal } from "../composer/wording.js";

/**
 * Puts a previewed plan at the composer's target, unless the request changes before it is read.
 * @param {Composer} composer
 * @param {Splice} splice
 * @param {Plan} plan
 * @param {boolean} collapsed
 */
export async function insertPlan(composer, splice, plan, collapsed) {
  const request = composer.request.value;
  const given = composer.target.value ? stepNameOf(composer.target.value) : undefined;
  const name = await nameOrGoal(composer.model, given, request.goal);
  const drawn = await splice.read(plan.bpmn);
  const [target, answer] = [composer.target.value, composer.answer.value];
  if (!target || !answer || !composer.plans.value.includes(plan)) return undefined;

  const composition = {
    plan: drawn,
    name,
    request,
    filled: answer.filled,
    verdict: plan.result.verdict,
  };
  const shapes = splice.change(() =>
    splice.replace(stepAt(target, splice), composition, collapsed),
  );
  composer.finish(target.id);
  return shapes;
}

/**
 * @param {Target} target
 * @param {Splice} splice
 */
function stepAt(target, splice) {
  if (target.kind === "flow") return splice.addStep(target.element);
  return target.kind === "fragment" ? splice.fold(target.fragment) : target.element;
}
