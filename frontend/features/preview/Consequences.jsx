/** @import { Fragment } from "../../bpmn/fragments.js" */
/** @import { Shape } from "../../types.js" */
/** @import { Comments } from "../comments/Comments.js" */
/** @import { Target } from "../composer/target.js" */
/** @import { ReadPlan } from "../splice/readPlan.js" */
/** @import { Splice } from "../splice/Splice.js" */
import { laneFor } from "../../bpmn/lanes.js";
import { listed } from "../../ui/words.js";
import { belongingsOf } from "../splice/belongings.js";
import { lossesIn } from "../splice/edits/losses.js";
import { rolesOf } from "../splice/lanes/roles.js";

/**
 * What inserting a plan does to the diagram, and the choice whether that includes new lanes.
 *
 * @param {object} props
 * @param {Target} props.target
 * @param {ReadPlan} props.plan
 * @param {Splice} props.splice
 * @param {Comments} props.comments
 * @param {boolean | undefined} props.addsLanes as the user chose, if they did
 * @param {(adds: boolean) => void} props.onChoose
 */
export function Consequences({ target, plan, splice, comments, addsLanes, onChoose }) {
  const replaced = replacedAt(target);
  const isWhole = target.kind === "step" || replaced[0].businessObject.id === target.id;
  const belongings = isWhole ? listed(belongingsOf(replaced[0])) : "";
  const roles = rolesOf(plan.laned);
  const missing = belongings ? [] : splice.lanes.missing(roles, replaced[0]);
  const adds = addsLanes ?? expectsLanes(target, roles, splice);
  const homeless = roles.filter((role) => !laneFor(role, replaced[0]));

  const hasNoRoom = !belongings && roles.length > 1 && homeless.length > missing.length;
  const sentences = [
    target.kind === "fragment" && changesTo(target.fragment, plan, splice, comments),
    target.kind === "step" &&
      belongings &&
      `It goes into a sub-process, which keeps the step’s ${belongings}.`,
    hasNoRoom && "Lanes for its roles cannot be added here.",
  ];

  return (
    <>
      {missing.length > 0 && (
        <label class="row">
          <input type="checkbox" checked={adds} onChange={() => onChoose(!adds)} />
          Add {missing.length === 1 ? "a lane" : "lanes"} for {listed(missing)}
        </label>
      )}
      <p class="hint grow">{sentences.filter(Boolean).join(" ")}</p>
    </>
  );
}

/**
 * Planning again moves no task into a new lane unasked.
 * @param {Target} target
 * @param {string[]} roles
 * @param {Splice} splice
 */
function expectsLanes(target, roles, splice) {
  if (target.kind === "fragment") return false;
  const [node] = replacedAt(target);
  return splice.lanes.areExpected(roles, target.kind === "step" ? [node] : [], node);
}

/**
 * @param {Fragment} fragment
 * @param {ReadPlan} plan that replaces it
 * @param {Splice} splice
 * @param {Comments} comments
 */
function changesTo(fragment, plan, splice, comments) {
  const { lost, kept } = splice.editsIn(fragment, plan.flat);
  const threads = comments.open.value.filter(({ element }) =>
    lost.some(({ id }) => id === element),
  );
  const losses = lossesIn(lost, { withTasks: true, comments: threads.length });
  const staying =
    kept.length > 0
      ? " Steps that stay keep their edits and handlers; gateways, flows and phases are drawn anew."
      : "";
  return `Replacing removes ${losses || "no step"}.${staying}`;
}

/**
 * The shapes that a plan is for. On a flow, the node before it stands in.
 * @param {Target} target
 */
function replacedAt(target) {
  if (target.kind === "fragment") return target.fragment.parts;
  return [/** @type {Shape} */ (target.kind === "flow" ? target.element.source : target.element)];
}
