/** @import { BusinessObject, ModelId, Variable } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { useState } from "preact/hooks";

import { Icon, IconButton } from "../../ui/Icon.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { matches } from "../../ui/words.js";
import { SearchField } from "../../ui/SearchField.jsx";
import { choicesIn } from "./request.js";
import { useBlockedGoals } from "./useBlockedGoals.js";

/** @typedef {"start" | "goal"} Side */

const SIDES = /** @type {const} */ (["start", "goal"]);
const SIDE_WORDS = { start: "Start", goal: "Goal" };

/**
 * One row per status variable: its start on the left, its goal on the right.
 * @param {{ composer: Composer, model: ModelId, object: BusinessObject }} props
 */
export function Statuses({ composer, model, object }) {
  const request = composer.request.value;
  const [query, setQuery] = useState("");
  const blocked = useBlockedGoals(model, object.name, request);
  const choices = {
    start: choicesIn(request.start, object),
    goal: choicesIn(request.goal, object),
  };

  /**
   * @param {Side} side
   * @param {string | undefined} removed
   * @param {string} [added]
   */
  function replace(side, removed, added) {
    const kept = request[side].filter((fact) => fact !== removed);
    composer.change({ [side]: added ? [...kept, added] : kept });
  }

  /**
   * @param {Side} side
   * @param {Variable} variable
   */
  function menu(side, variable) {
    const chosen = choices[side].chosen.get(variable);
    const initial = variable.values.find(({ name }) => name === variable.initial)?.label ?? "";
    const unset =
      side === "start"
        ? { value: "", label: initial, note: "Not set: the model’s initial status" }
        : { value: "", label: "Any", note: "Not part of the goal" };
    const values = variable.values.map(({ fact, label }) => {
      const note = side === "goal" ? blocked.reasons.get(fact) : undefined;
      return { value: fact, label, note, disabled: note !== undefined };
    });
    return (
      <Menu
        label={`${SIDE_WORDS[side]}: ${variable.label}`}
        placeholder={unset.label}
        options={[unset, ...values]}
        value={chosen?.fact ?? ""}
        onChoose={(fact) => replace(side, chosen?.written, fact)}
      />
    );
  }

  return (
    <div class="field">
      <SearchField
        label="Search statuses"
        among={object.variables.length}
        query={query}
        onSearch={setQuery}
      />
      <table class="statuses" aria-busy={blocked.state === "checking"}>
        <thead>
          <tr>
            <td />
            <th>Start</th>
            <th>Goal {blocked.state === "checking" && <Icon name="loader-circle" />}</th>
          </tr>
        </thead>
        <tbody>
          {object.variables
            .filter(({ label }) => matches(label, query))
            .map((variable) => (
              <tr key={variable.name}>
                <th scope="row">{variable.label}</th>
                <td>{menu("start", variable)}</td>
                <td>{menu("goal", variable)}</td>
              </tr>
            ))}
        </tbody>
      </table>
      <p class="hint">
        A start that you leave unset is the model’s initial status, shown in grey.
        {blocked.state === "incomplete" &&
          " Not every goal could be checked, so some on offer may be out of reach."}
      </p>
      {SIDES.flatMap((side) =>
        choices[side].others.map((fact) => (
          <div class="row" key={side + fact}>
            <span class="grow">
              Further {side}: {spelledOut(fact)}
            </span>
            <IconButton
              icon="x"
              label={`Remove ${spelledOut(fact)}`}
              onClick={() => replace(side, fact)}
            />
          </div>
        )),
      )}
    </div>
  );
}

/**
 * For a fact that came with a file and has no menu here.
 * @param {string} fact
 */
function spelledOut(fact) {
  return fact.replace(/^(.+?)\.(.+?):(.+)$/, "$2 of $1 is $3");
}
