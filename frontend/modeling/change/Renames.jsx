/** @import { RenameChoice } from "./types.js" */
import { counted } from "../../ui/words.js";
import { Searchable } from "../Searchable.jsx";
import "./renames.css";

const KINDS = {
  object: "Business object",
  variable: "Status variable",
  value: "Status",
  action: "Action",
};

/**
 * Asks, of each item that a draft no longer has, whether it was removed or renamed.
 * @param {{ choices: RenameChoice[], onRename: (round: Record<string, string>) => void }} props
 */
export function Renames({ choices, onRename }) {
  if (choices.length === 0) return null;
  const open = choices.filter(({ name, suggested }) => !name && suggested);

  /** @param {[item: string, name: string][]} changes */
  function change(changes) {
    const holders = changes.flatMap(([item]) => [".", ":", "/"].map((sign) => item + sign));
    const isAction = (/** @type {string} */ holder) => holder.slice(0, -1).includes("/");
    // What an item holds was matched with the contents of its former choice.
    const kept = choices.filter(
      ({ item }) => !holders.some((holder) => !isAction(holder) && item.startsWith(holder)),
    );
    const round = new Map([...kept.map(({ item, name }) => pair(item, name)), ...changes]);
    onRename(Object.fromEntries([...round].filter(([, name]) => name)));
  }

  return (
    <section class="stack" aria-labelledby="renames">
      <div class="row">
        <div class="grow">
          <h2 id="renames">Removed or renamed?</h2>
          <p class="muted">Processes and rules follow a rename. They lose what is removed.</p>
        </div>
        {open.length > 0 && (
          <button
            class="button"
            onClick={() => change(open.map(({ item, suggested }) => pair(item, suggested)))}
          >
            Accept {counted(open.length, "suggestion")}
          </button>
        )}
      </div>
      <Searchable label="Search removed and renamed" items={choices} textOf={titleOf}>
        {(shown) => (
          <ul class="card rows renames">
            {shown.map((choice) => (
              <Row
                key={choice.item}
                choice={choice}
                onChoose={(name) => change([[choice.item, name]])}
              />
            ))}
          </ul>
        )}
      </Searchable>
    </section>
  );
}

/** @param {{ choice: RenameChoice, onChoose: (name: string) => void }} props */
function Row({ choice, onChoose }) {
  const { kind, words, place, name, suggested, options } = choice;
  const likely = name ? undefined : options.find((option) => option.name === suggested);
  return (
    <li>
      <div>
        <strong>{words}</strong>
        <p class="hint">{[KINDS[kind], place.join(", ")].filter(Boolean).join(" · ")}</p>
      </div>
      <p class="muted">{likely && `Looks like “${likely.words}”`}</p>
      <select
        class="input"
        aria-label={`What became of ${titleOf(choice)}`}
        value={name}
        onChange={(event) => onChoose(event.currentTarget.value)}
      >
        <option value="">Removed</option>
        {options.map((option) => (
          <option key={option.name} value={option.name}>
            Renamed to {option.words}
          </option>
        ))}
      </select>
    </li>
  );
}

/** @param {RenameChoice} choice */
function titleOf({ words, place }) {
  return [words, ...place.toReversed()].join(" of ");
}

/**
 * @param {string} item
 * @param {string} name
 * @returns {[string, string]}
 */
function pair(item, name) {
  return [item, name];
}
