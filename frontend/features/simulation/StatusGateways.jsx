/** @import { ModelId } from "../../api/types.js" */
/** @import { Connection, Shape } from "../../types.js" */
/** @import { Simulator } from "./simulator.js" */
import { flowsOf } from "../../bpmn/order.js";
import { nameOf } from "../../bpmn/wording.js";
import { Loaded } from "../../ui/Loaded.jsx";
import { factsIn, formulaOn, wordingFor } from "../actions/index.js";

/**
 * The gateways that branch on statuses, with the statuses of each way in words. Tokens know no
 * statuses, so the user says which hold.
 *
 * @param {{ simulator: Simulator, model: ModelId }} props
 */
export function StatusGateways({ simulator, model }) {
  const gateways = simulator.splits.filter((each) => flowsOf(each, "outgoing").some(formulaOn));
  if (gateways.length === 0) return null;
  const facts = gateways
    .flatMap((gateway) => flowsOf(gateway, "outgoing"))
    .flatMap((flow) => factsIn(formulaOn(flow)));
  return (
    <section class="status-gateways stack" aria-label="Gateways on statuses">
      <div>
        <h3>Gateways on statuses</h3>
        <p class="hint">Choose which statuses hold when a token gets there.</p>
      </div>
      <Loaded from={() => wordingFor(model, facts)}>
        {(words) =>
          gateways.map((gateway) => (
            <Ways key={gateway.id} {...{ simulator, gateway }} inWords={words.formula} />
          ))
        }
      </Loaded>
    </section>
  );
}

/** @param {{ simulator: Simulator, gateway: Shape, inWords: (formula: string) => string }} props */
function Ways({ simulator, gateway, inWords }) {
  const flows = flowsOf(gateway, "outgoing").sort(
    (one, other) => Number(!formulaOn(one)) - Number(!formulaOn(other)),
  );
  const taken = simulator.ways.value;
  /** @param {Connection} flow */
  function wordsOn(flow) {
    const [name, words] = [nameOf(flow.businessObject), inWords(formulaOn(flow)) || "Otherwise"];
    // A composed flow is named after its statuses already.
    return name && !flow.source?.businessObject.partOf ? `${words} (“${name}”)` : words;
  }
  return (
    <fieldset>
      <legend>{nameOf(gateway.businessObject) || "Unnamed gateway"}</legend>
      {flows.map((flow) => (
        <label key={flow.id} class="row">
          <input
            type="radio"
            name={gateway.id}
            checked={taken.includes(flow)}
            onChange={() => (simulator.take(flow), simulator.show(gateway))}
          />
          {wordsOn(flow)}
        </label>
      ))}
    </fieldset>
  );
}
