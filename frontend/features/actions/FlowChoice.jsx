/** @import { ModelId } from "../../api/types.js" */
/** @import { Connection, Element } from "../../types.js" */
/** @import { Actions } from "./Actions.js" */
import { flowsOf } from "../../bpmn/order.js";
import { isChoice, numbersIn } from "./branching.js";
import { Conditions } from "./Conditions.jsx";
import { FlowOutcomes } from "./Outcomes.jsx";

/**
 * For a gateway, or one flow out of it: which runs go where. A flow goes by the outcome of the
 * action just before, or else by statuses.
 * @param {{ element: Element, model: ModelId, actions: Actions }} props
 */
export function FlowChoice({ element, model, actions }) {
  const flow = element.waypoints ? /** @type {Connection} */ (element) : undefined;
  const gateway = /** @type {Element} */ (flow?.source ?? element);
  const flows = flow ? [flow] : flowsOf(gateway, "outgoing");
  const free = flows.filter((each) => numbersIn(each, "outcomes").length === 0);
  return (
    <>
      {flow && <FlowOutcomes {...{ flow, model, actions }} />}
      {isChoice(gateway) && free.length > 0 && <Conditions flows={free} {...{ model, actions }} />}
    </>
  );
}
