/** @import { ModelId } from "../../api/types.js" */
/** @import { Element } from "../../types.js" */
/** @import { Actions } from "../actions/Actions.js" */
/** @import { ComposeAll } from "../compose-all/ComposeAll.js" */
import { useState } from "preact/hooks";

import { ActionSearch } from "../actions/index.js";
import { ComposeAllFooter } from "../compose-all/index.js";
import { StepList } from "./StepList.jsx";
import { Ways } from "./Ways.jsx";

/**
 * The panel while nothing that can be composed is selected.
 * @param {{
 *   model: ModelId,
 *   editable: boolean,
 *   elements: Element[],
 *   actions: Actions,
 *   composeAll: ComposeAll,
 *   goTo: (id: string) => void,
 * }} props
 */
export function Overview({ model, editable, elements, actions, composeAll, goTo }) {
  const [single, setSingle] = useState(false);
  return (
    <>
      <div class="panel-body stack">
        {editable && <Ways labels={["Steps", "Actions"]} second={single} onChoose={setSingle} />}
        {editable && single ? (
          <>
            <p class="muted">
              Choose an action, then click where it goes. Or select a step or a flow first.
            </p>
            <ActionSearch
              model={model}
              onChoose={(action, event) => actions.pickUp(action, event)}
            />
          </>
        ) : (
          <StepList {...{ elements, editable }} onChoose={({ id }) => goTo(id)} />
        )}
      </div>
      {!single && <ComposeAllFooter composeAll={composeAll} goTo={goTo} />}
    </>
  );
}
