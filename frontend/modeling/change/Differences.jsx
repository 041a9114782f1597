/** @import { Difference, Impact } from "./types.js" */
import { Searchable } from "../Searchable.jsx";
import "./differences.css";

const CHANGES = {
  added: "Added",
  removed: "Removed",
  changed: "Changed",
  renamed: "Renamed",
  relabelled: "New label",
};

/**
 * Changes of meaning come before new names, and those before new labels.
 * @param {{ impact: Impact }} props
 */
export function Differences({ impact: { differences, difference_count } }) {
  if (difference_count === 0) return <p class="muted">The two versions are the same.</p>;
  const rank = (/** @type {Difference} */ each) => ["renamed", "relabelled"].indexOf(each.change);
  return (
    <>
      <Searchable
        label="Search differences"
        items={differences.toSorted((one, other) => rank(one) - rank(other))}
        textOf={(each) => `${CHANGES[each.change]} ${Object.values(each).join(" ")}`}
      >
        {(shown) => (
          <ul class="differences">
            {shown.map((each, index) => (
              <Item key={index} {...each} />
            ))}
          </ul>
        )}
      </Searchable>
      {difference_count > differences.length && (
        <p class="muted">Only the first {differences.length.toLocaleString("en")} are listed.</p>
      )}
    </>
  );
}

/** @param {Difference} difference */
function Item({ object, change, subject, before, after }) {
  return (
    <li>
      <span class="muted">{CHANGES[change]}</span>
      <p>
        <strong>{object}:</strong> {subject}
      </p>
      {before && (
        <>
          <span class="hint">was</span>
          <p class="muted">{before}</p>
          <span class="hint">now</span>
          <p>{after}</p>
        </>
      )}
    </li>
  );
}
