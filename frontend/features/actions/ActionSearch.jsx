/** @import { Action, ModelId } from "../../api/types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf, request } from "../../api/request.js";
import { Notice } from "../../ui/Notice.jsx";
import { SearchField } from "../../ui/SearchField.jsx";
import { Marks } from "./Marks.jsx";

/**
 * @typedef {Action & { object: string, object_label: string }} FoundAction
 * @typedef {{ query?: string, count: number, results: FoundAction[], error?: string }} Found
 */

const PAUSE_MS = 120;

/** @param {{ model: ModelId, onChoose: (action: FoundAction, event: MouseEvent) => void }} props */
export function ActionSearch({ model, onChoose }) {
  const [query, setQuery] = useState("");
  const found = useFoundActions(model, query);
  return (
    <div class="field" aria-busy={found.query !== query}>
      <SearchField
        label="Search the model’s actions"
        among={Infinity}
        query={query}
        onSearch={setQuery}
      />
      {found.error ? (
        <Notice kind="error">{found.error}</Notice>
      ) : (
        <p class="hint" role="status">
          {summary(found)}
        </p>
      )}
      <ul class="plain-list step-list found-actions" aria-label="Actions">
        {found.results.map((action) => (
          <li key={`${action.object} ${action.name}`}>
            <button onClick={(event) => onChoose(action, event)}>
              {action.label}{" "}
              <span class="hint">
                {action.object_label} ·{" "}
                {action.outcomes.length === 1
                  ? action.outcomes[0]
                  : `${action.outcomes.length} outcomes`}
              </span>
              <Marks action={action} />
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

/**
 * @param {ModelId} model
 * @param {string} query
 */
function useFoundActions(model, query) {
  const [found, setFound] = useState(/** @type {Found} */ ({ count: 0, results: [] }));
  useLayoutEffect(() => {
    let wanted = true;
    async function search() {
      const path = `models/${model}/actions/?${new URLSearchParams({ q: query })}`;
      const answer = await request("GET", path).catch((error) => ({
        count: 0,
        results: [],
        error: messageOf(error),
      }));
      if (wanted) setFound({ ...answer, query });
    }
    const timer = setTimeout(search, query ? PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [model, query]);
  return found;
}

/** @param {Found} found */
function summary({ query, count, results }) {
  if (query === undefined) return "Searching…";
  if (count === 0) return `No action matches “${query}”. Try fewer words.`;
  if (count > results.length)
    return `The first ${results.length} of ${count}. Type to narrow them down.`;
  return `${count} found`;
}
