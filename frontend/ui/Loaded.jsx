/** @import { ComponentChildren } from "../types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf } from "../api/request.js";
import { Icon } from "./Icon.jsx";
import { Notice } from "./Notice.jsx";

/**
 * Shows progress, then what was fetched, or the failure with a way to try again.
 * A new `key` makes it fetch anew.
 *
 * @template T
 * @param {{ from: () => Promise<T>, children: (value: T) => ComponentChildren }} props
 */
export function Loaded({ from, children }) {
  const [state, setState] = useState(/** @type {{ value: T } | string | null} */ (null));

  function load() {
    setState(null);
    from().then(
      (value) => setState({ value }),
      (error) => setState(messageOf(error)),
    );
  }
  useLayoutEffect(load, []);

  if (state === null) {
    return (
      <p class="row muted" role="status">
        <Icon name="loader-circle" /> Loading…
      </p>
    );
  }
  if (typeof state !== "string") return <>{children(state.value)}</>;
  return (
    <Notice kind="error">
      <p>{state}</p>
      <p>
        <button class="button small" onClick={load}>
          Try again
        </button>
      </p>
    </Notice>
  );
}
