/** @import { ModelEditor } from "../ModelEditor.js" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

import { Icon, IconButton } from "../../../ui/Icon.jsx";
import { SearchField } from "../../../ui/SearchField.jsx";
import { counted, matches } from "../../../ui/words.js";
import { askForObject } from "./additions.jsx";

/**
 * The business objects. The search also reads their statuses and actions.
 * @param {{ editor: ModelEditor }} props
 */
export function Outline({ editor }) {
  const [query, setQuery] = useState("");
  const list = useRef(/** @type {HTMLUListElement | null} */ (null));
  const current = editor.selection.value?.object.id;
  const counts = new Map();
  for (const { item } of editor.findings.all.value) {
    counts.set(item.object.id, (counts.get(item.object.id) ?? 0) + 1);
  }
  const shown = editor.content.filter((object) => {
    if (!query) return true;
    const inner = [...object.variables.flatMap((v) => [v, ...v.statuses]), ...object.actions];
    return matches([object.name, ...[object, ...inner].map((each) => each.label)].join(" "), query);
  });
  useLayoutEffect(() => {
    list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
  }, [current]);

  /** @param {KeyboardEvent} event */
  function moveByArrow({ key, target }) {
    const row = /** @type {Element} */ (target).closest("li");
    const next = { ArrowUp: row?.previousElementSibling, ArrowDown: row?.nextElementSibling }[key];
    next?.querySelector("button")?.focus();
  }
  const entrance = shown.find((each) => each.id === current) ?? shown[0];

  return (
    <>
      <div class="row">
        <h2 class="grow">Business objects</h2>
        <IconButton
          icon="plus"
          label="Add a business object"
          onClick={() => askForObject(editor)}
        />
      </div>
      <SearchField
        label="Search the model"
        among={editor.content.length}
        query={query}
        onSearch={setQuery}
      />
      <ul ref={list} onKeyDown={moveByArrow}>
        {shown.map(({ id, label }) => (
          <li key={id}>
            <button
              aria-current={id === current}
              tabIndex={id === entrance.id ? 0 : -1}
              onClick={() => editor.select(id)}
            >
              <Icon name="box" />
              <span class="grow truncate" title={label}>
                {label}
              </span>
              {counts.has(id) && (
                <span class="label-chip finding" title={counted(counts.get(id), "finding")}>
                  {counts.get(id)}
                </span>
              )}
            </button>
          </li>
        ))}
      </ul>
      {query && shown.length === 0 && <p class="muted">Nothing matches “{query}”.</p>}
    </>
  );
}
