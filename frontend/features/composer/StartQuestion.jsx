/** @import { Composer } from "./Composer.js" */
/** @import { Possible } from "./earlier.js" */
import { Loaded } from "../../ui/Loaded.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { labelsOf } from "../../api/labels.js";

/** @param {{ composer: Composer, open: Possible }} props */
export function StartQuestion({ composer, open }) {
  const labels = () => Promise.all(open.values.map((fact) => labelsOf(composer.model, fact)));
  return (
    <Loaded key={open.variable} from={labels}>
      {(values) => (
        <Notice title="Which start should the plan assume?">
          <p>
            Depending on the branch taken before, {values[0].variable} of {values[0].object} can
            have several statuses here, and they need different plans.
          </p>
          <div class="choices">
            {values.map(({ fact, value }) => (
              <button key={fact} class="button small" onClick={() => composer.assume(fact)}>
                {value}
              </button>
            ))}
          </div>
          <p class="hint">To serve them all, put a step on each branch before they join.</p>
        </Notice>
      )}
    </Loaded>
  );
}
