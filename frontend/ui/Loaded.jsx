/** @import { ComponentChildren } from "../types.js" */
import { useLayoutEffect, useState } from "preact/hooks";

import { messageOf } from "../api/request.js";
import { RetryNotice } from "./Notice.jsx";
import { Waiting } from "./Waiting.jsx";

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

  if (state === null) return <Waiting />;
  if (typeof state !== "string") return <>{children(state.value)}</>;
  return <RetryNotice onRetry={load}>{state}</RetryNotice>;
}
