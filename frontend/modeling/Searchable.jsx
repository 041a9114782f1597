/** @import { ComponentChildren } from "../types.js" */
import { useState } from "preact/hooks";

import { SearchField } from "../ui/SearchField.jsx";
import { matches } from "../ui/words.js";

const PAGE_SIZE = 50;

/**
 * A list of any length: it gets a search field, and shows more on request.
 *
 * @template T
 * @param {{
 *   label: string,
 *   items: T[],
 *   textOf: (item: T) => string,
 *   children: (shown: T[]) => ComponentChildren,
 * }} props
 */
export function Searchable({ label, items, textOf, children }) {
  const [query, setQuery] = useState("");
  const [most, setMost] = useState(PAGE_SIZE);
  const matching = query ? items.filter((item) => matches(textOf(item), query)) : items;
  return (
    <>
      <SearchField label={label} among={items.length} query={query} onSearch={setQuery} />
      {matching.length > 0 && children(matching.slice(0, most))}
      {query && matching.length === 0 && <p class="muted">Nothing matches “{query}”.</p>}
      {matching.length > most && (
        <p class="row">
          <span class="muted grow">
            {most} of {matching.length.toLocaleString("en")}
          </span>
          <button class="button small" onClick={() => setMost(most + 4 * PAGE_SIZE)}>
            Show more
          </button>
        </p>
      )}
    </>
  );
}
