/** @import { ComponentChildren } from "../types.js" */
/** @import { Fetched } from "../api/Fetched.js" */
import { RetryNotice } from "./Notice.jsx";
import { Waiting } from "./Waiting.jsx";

/**
 * What was fetched last stays in view while a later attempt fails.
 * @template T
 * @param {{ source: Fetched<T>, children: (latest: T) => ComponentChildren }} props
 */
export function WhenFetched({ source, children }) {
  const [latest, failure] = [source.latest.value, source.failure.value];
  return (
    <>
      {failure && <RetryNotice onRetry={() => source.refresh()}>{failure}</RetryNotice>}
      {latest && children(latest)}
      {!latest && !failure && <Waiting />}
    </>
  );
}
