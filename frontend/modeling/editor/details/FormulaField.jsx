/** @import { Lookup } from "../content/Lookup.js" */
/** @import { ModelEditor } from "../ModelEditor.js" */
/** @import { BusinessObject } from "../types.js" */
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import { Notice } from "../../../ui/Notice.jsx";
import { useAction } from "../../../ui/useAction.js";
import { matches } from "../../../ui/words.js";
import { factOf, itemWords } from "../content/wording.js";

const MOST_OFFERED = 8;
const SYNTAX = {
  pre: { words: ["AND", "OR", "NOT"], hint: "Statuses with AND, OR, NOT and parentheses." },
  effect: {
    words: ["AND", "OR", "NOTHING"],
    hint: "Outcomes joined by OR, each of statuses joined by AND.",
  },
};

/**
 * A formula, with completion of the word before the caret.
 * @param {{
 *   editor: ModelEditor,
 *   inside: BusinessObject,
 *   field: keyof typeof SYNTAX,
 *   formula: string,
 *   onApply: (text: string) => Promise<void>,
 * }} props
 */
export function FormulaField({ editor, inside, field, formula, onApply }) {
  const [{ text, caret }, setTyped] = useState({ text: formula, caret: formula.length });
  const [active, setActive] = useState(-1);
  const area = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const applying = useAction();
  const id = useId();
  const word = active < 0 ? "" : (text.slice(0, caret).match(/[^\s()]+$/)?.[0] ?? "");
  const offers = completions(word, SYNTAX[field].words, editor.lookup.value, inside);

  useLayoutEffect(() => {
    area.current?.focus();
    area.current?.setSelectionRange(caret, caret);
  }, [text]);

  /** @param {string} completion */
  function complete(completion) {
    const before = `${text.slice(0, caret - word.length)}${completion} `;
    setTyped({ text: before + text.slice(caret).replace(/^[^\s()]* ?/, ""), caret: before.length });
  }
  const apply = () => applying.run(() => onApply(text));
  const take = () => complete(offers[active].text);
  /** @type {Record<string, () => void>} */
  const keys = offers[active]
    ? {
        ArrowDown: () => setActive((active + 1) % offers.length),
        ArrowUp: () => setActive((active + offers.length - 1) % offers.length),
        Escape: () => setActive(-1),
        Enter: take,
        Tab: take,
      }
    : { Enter: apply };

  return (
    <div class="part formula">
      <textarea
        ref={area}
        class="input secret"
        rows={4}
        spellcheck={false}
        aria-label="Formula"
        aria-autocomplete="list"
        aria-controls={offers.length > 0 ? id : undefined}
        aria-activedescendant={offers[active] && `${id}-${active}`}
        value={text}
        onInput={({ currentTarget: { value, selectionEnd } }) => {
          setTyped({ text: value, caret: selectionEnd });
          setActive(0);
        }}
        onClick={() => setActive(-1)}
        onKeyDown={(event) => {
          if (keys[event.key] && !event.isComposing) {
            event.preventDefault();
            keys[event.key]();
          } else if (/^(Arrow|Home|End)/.test(event.key)) setActive(-1);
        }}
      />
      {offers.length > 0 && (
        <ul id={id} role="listbox" aria-label="Completions" onMouseDown={(e) => e.preventDefault()}>
          {offers.map((offer, index) => (
            <li
              key={offer.text}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              onClick={() => complete(offer.text)}
            >
              <code>{offer.text}</code> <span class="hint">{offer.words}</span>
            </li>
          ))}
        </ul>
      )}
      {applying.failure && <Notice kind="error">This cannot be read: {applying.failure}.</Notice>}
      <div class="row">
        <p class="grow hint">{SYNTAX[field].hint}</p>
        <button class="button small primary" disabled={applying.busy} onClick={apply}>
          Apply
        </button>
      </div>
    </div>
  );
}

/**
 * What the word may become: a keyword, or a status by its spelling or its words. A word that is
 * whole gets none, so that Enter applies the formula.
 *
 * @param {string} word
 * @param {string[]} keywords
 * @param {Lookup} lookup
 * @param {BusinessObject} inside
 */
function completions(word, keywords, lookup, inside) {
  if (!word) return [];
  const all = lookup.all("status");
  const statuses = [...new Set([...all.filter((each) => each.object === inside), ...all])];
  const offers = [
    ...keywords
      .filter((each) => each.startsWith(word.toUpperCase()))
      .map((text) => ({ text, words: "" })),
    ...statuses
      .map((each) => ({ text: factOf(each, inside), words: itemWords(each, inside) }))
      .filter(({ text, words }) => matches(`${text} ${words}`, word.replace(/[.:]/g, " "))),
  ];
  const whole = offers.some(({ text }) => text.toLowerCase() === word.toLowerCase());
  return whole ? [] : offers.slice(0, MOST_OFFERED);
}
