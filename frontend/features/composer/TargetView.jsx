/** @import { Actions } from "../actions/Actions.js" */
/** @import { Composer } from "./Composer.js" */
/** @import { Target } from "./target.js" */
import { useState } from "preact/hooks";

import { UNNAMED_STEP } from "../../bpmn/wording.js";
import { IconButton } from "../../ui/Icon.jsx";
import { TextField } from "../../ui/TextField.jsx";
import { ActionSearch, FlowChoice } from "../actions/index.js";
import { ComposeFooter } from "./ComposeFooter.jsx";
import { RequestForm } from "./RequestForm.jsx";
import { stepNameOf } from "./target.js";
import { Ways } from "./Ways.jsx";

/**
 * The panel for a place that a plan or a single action can take.
 * @param {{ composer: Composer, actions: Actions, target: Target }} props
 */
export function TargetView({ composer, actions, target }) {
  const [single, setSingle] = useState(false);
  const { model } = composer;
  const editable = composer.process.editable.value;

  /** @param {boolean} second */
  function chooseWay(second) {
    composer.dismiss();
    setSingle(second);
  }

  return (
    <>
      <div class="panel-body stack" tabIndex={editable ? undefined : 0}>
        <fieldset class="editing-controls" disabled={!editable}>
          {target.kind === "flow" && (
            <FlowChoice {...{ actions, model }} element={target.element} />
          )}
          <Heading composer={composer} target={target} />
          {editable && target.kind !== "fragment" && (
            <Ways labels={["Reach a goal", "Do one action"]} second={single} onChoose={chooseWay} />
          )}
          {editable && single ? (
            <ActionSearch
              model={model}
              onChoose={(action) => actions.put(action, target.element)}
            />
          ) : (
            <RequestForm composer={composer} />
          )}
        </fieldset>
      </div>
      {editable && !single && <ComposeFooter composer={composer} />}
    </>
  );
}

/** @param {{ composer: Composer, target: Target }} props */
function Heading({ composer, target }) {
  if (target.kind === "flow") return <h2>Insert on this flow</h2>;
  if (target.kind === "fragment") {
    return (
      <div class="row">
        <h2 class="grow">Plan “{stepNameOf(target) || UNNAMED_STEP}” again</h2>
        <IconButton
          icon="x"
          label="Keep the present plan"
          onClick={() => composer.finish(target.id)}
        />
      </div>
    );
  }
  const step = target.element;
  return (
    <TextField
      class="input title step-name"
      aria-label="Step name"
      placeholder="Name this step"
      value={stepNameOf(target) ?? ""}
      onCommit={(name) => step.parent && composer.modeling.updateLabel(step, name)}
    />
  );
}
