/** @import { JSX } from "preact" */
import { useLayoutEffect, useRef, useState } from "preact/hooks";

const PAUSE_MS = 700;

/**
 * Hands over its text after a pause in typing, on Enter, and when the field or the page is left.
 *
 * @param {{
 *   value: string,
 *   onCommit: (text: string) => void,
 *   multiline?: boolean,
 *   required?: boolean,
 *   placeholder?: string,
 *   maxLength?: number,
 *   id?: string,
 *   list?: string,
 *   class?: string,
 *   "aria-label"?: string,
 * }} props
 */
export function TextField({ value, onCommit, multiline, ...rest }) {
  const [typed, setTyped] = useState(/** @type {string | null} */ (null));
  const commit = useRef(() => {});
  commit.current = () => {
    if (typed === null || typed === value || (rest.required && !typed.trim())) return;
    onCommit(typed);
  };

  useLayoutEffect(() => {
    const timer = setTimeout(() => commit.current(), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  useLayoutEffect(() => {
    const flush = () => commit.current();
    window.addEventListener("beforeunload", flush, { capture: true });
    return () => window.removeEventListener("beforeunload", flush, { capture: true });
  }, []);

  const shared = {
    class: "input",
    value: typed ?? value,
    /** @param {JSX.TargetedEvent<HTMLInputElement | HTMLTextAreaElement>} event */
    onInput: (event) => setTyped(event.currentTarget.value),
    onBlur() {
      commit.current();
      setTyped(null);
    },
    ...rest,
  };
  if (multiline) return <textarea rows={6} {...shared} />;
  return (
    <input
      autocomplete="off"
      onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
      {...shared}
    />
  );
}
