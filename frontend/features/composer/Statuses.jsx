/** @import { BusinessObject, Variable } from "../../api/types.js" */
/** @import { Composer } from "./Composer.js" */
import { Fragment } from "preact";
import { useState } from "preact/hooks";

import { anyOf } from "../../api/labels.js";
import { Icon, IconButton } from "../../ui/Icon.jsx";
import { Menu } from "../../ui/Menu.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { matches } from "../../ui/words.js";
import { choicesIn } from "./choices.js";
import { useStatusMenus } from "./useStatusMenus.js";

/** @typedef {"start" | "goal"} Side */

const SIDES = /** @type {const} */ (["start", "goal"]);
const SIDE_WORDS = { start: "Start", goal: "Goal" };

/**
 * One row per status variable: its start on the left, its goal on the right.
 * @param {{ composer: Composer, object: BusinessObject, suffix: string }} props `suffix` tells its
 *   controls from those of other objects
 */
export function Statuses({ composer, object, suffix }) {
  const request = composer.request.value;
  const [query, setQuery] = useState("");
  const menus = useStatusMenus(composer, object.name);
  const choices = {
    start: choicesIn(request.start, object),
    goal: choicesIn(request.goal, object),
  };

  /** @param {Variable} variable */
  const leftBefore = ({ values }) => values.filter(({ fact }) => menus.left.includes(fact));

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
  function cell(side, variable) {
    const chosen = choices[side].chosen.get(variable);
    const left = side === "start" ? leftBefore(variable) : [];
    const unset =
      side === "start"
        ? unsetStart(variable, left)
        : { label: "Any", note: "Not part of the goal" };
    const decided = left.length > 0 ? "The steps before decide this start" : undefined;
    const values = variable.values.map(({ fact, label }) => {
      const note = side === "goal" ? menus.blocked.get(fact) : decided;
      return { value: fact, label, note, disabled: note !== undefined };
    });
    return (
      <td class={left.length > 0 && !chosen ? "filled-in" : ""}>
        <Menu
          label={`${SIDE_WORDS[side]}: ${variable.label}${suffix}`}
          placeholder={unset.label}
          options={[{ value: "", ...unset }, ...values]}
          value={chosen?.fact ?? ""}
          onChoose={(fact) => replace(side, chosen?.written, fact)}
        />
      </td>
    );
  }

  return (
    <div class="field">
      <SearchField
        label={`Search statuses${suffix}`}
        among={object.variables.length}
        query={query}
        onSearch={setQuery}
      />
      <table class="statuses" aria-busy={menus.waiting}>
        <thead>
          <tr>
            <td />
            <th>Start</th>
            <th>Goal {menus.waiting && <Icon name="loader-circle" />}</th>
          </tr>
        </thead>
        <tbody>
          {object.variables
            .filter(({ label }) => matches(label, query))
            .map((variable) => (
              <Fragment key={variable.name}>
                <tr>
                  <th scope="row">{variable.label}</th>
                  {SIDES.map((side) => cell(side, variable))}
                </tr>
                <Remark
                  left={leftBefore(variable)}
                  chosen={choices.start.chosen.get(variable)?.fact}
                />
              </Fragment>
            ))}
        </tbody>
      </table>
      {menus.failure && <p class="hint">Starts and goals could not be checked: {menus.failure}</p>}
      {menus.incomplete && (
        <p class="hint">
          Not every run and goal could be checked, so some goals on offer may be out of reach.
        </p>
      )}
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
 * @param {Variable} variable
 * @param {Variable["values"]} left by the steps before
 */
function unsetStart({ values, initial }, left) {
  if (left.length > 0) {
    return { label: anyOf(left.map(({ label }) => label)), note: "As the steps before leave it" };
  }
  const label = values.find(({ name }) => name === initial)?.label ?? "";
  return { label, note: "Not set: the model’s initial status" };
}

/** @param {{ left: Variable["values"], chosen?: string }} props */
function Remark({ left, chosen }) {
  if (!chosen || left.every(({ fact }) => fact === chosen)) return null;
  return (
    <tr>
      <td />
      <td class="hint" colSpan={2}>
        The steps before leave it {anyOf(left.map(({ label }) => label))}, so this choice does not
        count.
      </td>
    </tr>
  );
}

/**
 * For a fact that came with a file and has no menu here.
 * @param {string} fact
 */
function spelledOut(fact) {
  return fact.replace(/^(.+?)\.(.+?):(.+)$/, "$2 of $1 is $3");
}
