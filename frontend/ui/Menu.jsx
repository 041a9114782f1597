import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

import { Icon } from "./Icon.jsx";
import { SEARCHABLE_FROM, SearchField } from "./SearchField.jsx";
import { matches } from "./words.js";
import "./menu.css";

/**
 * @typedef {object} Option
 * @property {string} value
 * @property {string} label
 * @property {string} [note] a second line, such as the reason why it is disabled
 * @property {boolean} [disabled]
 */

const LEAST_WIDTH = 270;
const GREATEST_HEIGHT = 380;
const GAP = 4;
/** Thousands would take long to draw, and nobody scrolls through them. */
const MOST_SHOWN = 500;

/**
 * A drop-down menu whose options can explain themselves, with search when there are many or
 * the user types.
 *
 * @param {{
 *   label: string,
 *   options: Option[],
 *   value: string,
 *   placeholder: string,
 *   onChoose: (value: string) => void,
 * }} props the placeholder shows while the value is empty
 */
export function Menu({ label, options, value, placeholder, onChoose }) {
  const [open, setOpen] = useState(false);
  const button = useRef(/** @type {HTMLButtonElement | null} */ (null));
  const id = useId();
  const chosen = options.find((option) => value && option.value === value);

  /** @param {string} [choice] */
  function close(choice) {
    button.current?.focus();
    setOpen(false);
    if (choice !== undefined && choice !== value) onChoose(choice);
  }

  return (
    <div
      class="menu"
      onFocusOut={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(/** @type {Node | null} */ (relatedTarget))) setOpen(false);
      }}
    >
      <button
        ref={button}
        type="button"
        role="combobox"
        class={`input menu-button ${chosen ? "chosen" : ""}`}
        title={chosen?.label ?? placeholder}
        aria-label={label}
        aria-expanded={open}
        aria-controls={id}
        // Safari gives a button no focus, so the open list would close and open again.
        onMouseDown={(event) => open && event.preventDefault()}
        onClick={() => (open ? close() : setOpen(true))}
        onKeyDown={(event) => {
          if (event.key !== "ArrowDown") return;
          event.preventDefault();
          setOpen(true);
        }}
      >
        <span class="grow truncate">{chosen?.label ?? placeholder}</span>
        <Icon name="chevron-down" />
      </button>
      {open && <OptionList {...{ id, label, options, value, close }} />}
    </div>
  );
}

/**
 * @param {{
 *   id: string,
 *   label: string,
 *   options: Option[],
 *   value: string,
 *   close: (choice?: string) => void,
 * }} props
 */
function OptionList({ id, label, options, value, close }) {
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(() =>
    Math.max(
      0,
      options.findIndex((option) => option.value === value),
    ),
  );
  const popup = useRef(/** @type {HTMLDivElement | null} */ (null));
  const found = search(options, query);
  const shown = found.slice(0, Math.max(MOST_SHOWN, active + 1));
  const [typedInto, setTypedInto] = useState(false);
  const searchable = typedInto || options.length >= SEARCHABLE_FROM;
  const activeId = shown[active] && `${id}-${active}`;

  useLayoutEffect(() => showBesideButton(/** @type {HTMLElement} */ (popup.current)), []);
  useLayoutEffect(() => {
    const first = popup.current?.querySelector("input, ul");
    if (first instanceof HTMLElement) first.focus();
  }, [searchable]);
  useLayoutEffect(() => {
    // The list would stay behind while its button moved away.
    const closeIfOutside = (/** @type {Event} */ { target }) =>
      popup.current?.contains(/** @type {Node} */ (target)) || close();
    document.addEventListener("wheel", closeIfOutside, { passive: true });
    return () => document.removeEventListener("wheel", closeIfOutside);
  }, []);
  useLayoutEffect(() => {
    document.getElementById(activeId)?.scrollIntoView({ block: "nearest" });
  }, [activeId, query]);

  /** @param {Option | undefined} option */
  const choose = (option) => option && !option.disabled && close(option.value);

  /** @param {string} typed */
  function searchFor(typed) {
    setTypedInto(true);
    setQuery(typed);
    setActive(0);
  }

  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowDown: () => setActive(Math.min(active + 1, shown.length - 1)),
    ArrowUp: () => setActive(Math.max(active - 1, 0)),
    Enter: () => choose(shown[active]),
    Escape: () => close(),
    ...(searchable ? {} : { " ": () => choose(shown[active]) }),
  };

  return (
    <div
      ref={popup}
      class="menu-popup"
      popover="manual"
      onKeyDown={(event) => {
        const { key, ctrlKey, metaKey } = event;
        const beginsSearch = !searchable && key.length === 1 && !ctrlKey && !metaKey;
        if (!keys[key] && !beginsSearch) return;
        event.preventDefault();
        if (keys[key]) keys[key]();
        else searchFor(key);
      }}
    >
      <SearchField
        label="Search"
        among={searchable ? Infinity : options.length}
        query={query}
        aria-controls={id}
        aria-activedescendant={activeId}
        onSearch={searchFor}
      />
      <ul id={id} role="listbox" tabIndex={-1} aria-label={label} aria-activedescendant={activeId}>
        {shown.map((option, index) => (
          <li
            key={option.value}
            id={`${id}-${index}`}
            role="option"
            class={index === active ? "active" : ""}
            aria-selected={option.value === value}
            aria-disabled={option.disabled}
            onClick={() => choose(option)}
          >
            <span class="grow">
              {option.label} {option.note && <span class="hint">{option.note}</span>}
            </span>
            {option.disabled ? (
              <Icon name="ban" />
            ) : (
              option.value === value && <Icon name="check" />
            )}
          </li>
        ))}
      </ul>
      {shown.length < found.length && <p class="hint">Type to find the others.</p>}
      {shown.length === 0 && <p class="muted">Nothing matches “{query}”.</p>}
    </div>
  );
}

/**
 * Options whose own name matches come before those that match only by their note.
 * @param {Option[]} options
 * @param {string} query
 */
function search(options, query) {
  const named = options.filter((option) => matches(`${option.label} ${option.value}`, query));
  const noted = options.filter((option) => matches(`${option.label} ${option.note ?? ""}`, query));
  return [...new Set([...named, ...noted])];
}

/** @param {HTMLElement} popup */
function showBesideButton(popup) {
  const button = /** @type {HTMLElement} */ (popup.parentElement).getBoundingClientRect();
  const width = Math.max(button.width, LEAST_WIDTH);
  const below = window.innerHeight - button.bottom;
  const upwards = below < GREATEST_HEIGHT * 0.7 && button.top > below;
  Object.assign(popup.style, {
    width: `${width}px`,
    left: `${Math.max(GAP, button.right - width)}px`,
    top: upwards ? "auto" : `${button.bottom + GAP}px`,
    bottom: upwards ? `${window.innerHeight - button.top + GAP}px` : "auto",
    maxHeight: `${Math.min(GREATEST_HEIGHT, (upwards ? button.top : below) - 3 * GAP)}px`,
  });
  popup.showPopover();
}
