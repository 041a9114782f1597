/** @import { ForeseenMove } from "./types.js" */
import { Searchable } from "../Searchable.jsx";
import { reviewEnding } from "./reasons.js";

/**
 * Processes, each with what a move would do to it.
 * @param {{ label: string, moves: ForeseenMove[], withReviews?: boolean }} props
 */
export function ProcessList({ label, moves, withReviews }) {
  return (
    <Searchable label={label} items={moves} textOf={(each) => each.name}>
      {(shown) => (
        <ul class="card rows">
          {shown.map(({ id, name, version, status, losses, problems, complete }) => (
            <li key={id}>
              <p>
                <a class="name" href={`/processes/${id}/`}>
                  {name}
                </a>{" "}
                <span class="hint">on version {version}</span>
              </p>
              {[...losses, ...problems].map(({ message }, index) => (
                <p key={index}>{message}</p>
              ))}
              {!complete && <p>It is too large to check completely.</p>}
              {withReviews && reviewEnding(status) && <p>{reviewEnding(status)}</p>}
            </li>
          ))}
        </ul>
      )}
    </Searchable>
  );
}

/** @param {number} count */
export function processCount(count) {
  return `${count} process${count === 1 ? "" : "es"}`;
}
