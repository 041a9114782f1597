/** @import { Change } from "./types.js" */
import { useState } from "preact/hooks";

import { Icon } from "../../ui/Icon.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { counted, matches } from "../../ui/words.js";

export const ICONS = { added: "plus", removed: "minus", changed: "pencil", moved: "move" };

/** @param {{ changes: Change[], onPoint: (change: Change) => void }} props */
export function ChangeList({ changes, onPoint }) {
  const [query, setQuery] = useState("");
  if (changes.length === 0) return <p class="muted">Nothing differs between the two.</p>;
  const found = changes.filter(({ message }) => matches(message, query));
  const moves = found.filter(({ kind }) => kind === "moved");

  /** @param {Change[]} some */
  const list = (some) => (
    <ul>
      {some.map((change, index) => (
        <li key={index}>
          <button class={`change ${change.kind}`} onClick={() => onPoint(change)}>
            <span class="change-badge">
              <Icon name={ICONS[change.kind]} />
            </span>
            {change.message}
          </button>
        </li>
      ))}
    </ul>
  );
  return (
    <div class="changes">
      <SearchField
        label="Search the changes"
        among={changes.length}
        query={query}
        onSearch={setQuery}
      />
      {list(found.filter(({ kind }) => kind !== "moved"))}
      {moves.length > 0 && (
        <details>
          <summary class="muted">{counted(moves.length, "element")} only moved</summary>
          {list(moves)}
        </details>
      )}
    </div>
  );
}
