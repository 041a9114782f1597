import { Icon } from "./Icon.jsx";

/** Shorter lists are taken in at a glance. */
export const SEARCHABLE_FROM = 9;

/**
 * Shows only if there are enough items to need it.
 *
 * @param {{
 *   label: string,
 *   among: number,
 *   query: string,
 *   onSearch: (query: string) => void,
 *   "aria-controls"?: string,
 *   "aria-activedescendant"?: string,
 * }} props
 */
export function SearchField({ label, among, query, onSearch, ...rest }) {
  if (among < SEARCHABLE_FROM && !query) return null;
  return (
    <div class="search">
      <Icon name="search" />
      <input
        class="input"
        type="search"
        value={query}
        placeholder={label}
        aria-label={label}
        onInput={(event) => onSearch(event.currentTarget.value)}
        {...rest}
      />
    </div>
  );
}
