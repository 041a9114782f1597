/** @import { ComponentChildren } from "../../types.js" */
/** @import { Fetched } from "./Fetched.js" */
import { Icon } from "../../ui/Icon.jsx";
import { Notice } from "../../ui/Notice.jsx";

/**
 * What was fetched last stays in view while a later attempt fails.
 * @template T
 * @param {{ source: Fetched<T>, children: (latest: T) => ComponentChildren }} props
 */
export function WhenFetched({ source, children }) {
  const [latest, failure] = [source.latest.value, source.failure.value];
  return (
    <>
      {failure && (
        <Notice kind="error">
          <p>{failure}</p>
          <p>
            <button class="button small" onClick={() => source.refresh()}>
              Try again
            </button>
          </p>
        </Notice>
      )}
      {latest && children(latest)}
      {!latest && !failure && (
        <p class="row muted" role="status">
          <Icon name="loader-circle" /> Loading…
        </p>
      )}
    </>
  );
}
