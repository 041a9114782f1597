/** @import { Proposal } from "../../types.js" */
import { useRef, useState } from "preact/hooks";

import { Searchable } from "../../Searchable.jsx";

/**
 * What the import reads into a workflow beyond its arrows, each with a box to reject it.
 * @param {{ proposals: Proposal[], onReject: (ids: string[]) => Promise<void> }} props
 */
export function Proposals({ proposals, onReject }) {
  const [wanted, setWanted] = useState(/** @type {string[] | null} */ (null));
  const underWay = useRef(0);
  const rejected = wanted ?? proposals.filter((each) => !each.applied).map((each) => each.id);
  if (proposals.length === 0) return null;

  /** The boxes show what was asked for until the server has answered. @param {string[]} ids */
  async function reject(ids) {
    setWanted(ids);
    underWay.current++;
    await onReject(ids);
    if (--underWay.current === 0) setWanted(null);
  }
  /** @param {string} id */
  const toggle = (id) =>
    reject(rejected.includes(id) ? rejected.filter((each) => each !== id) : [...rejected, id]);
  const noneApplied = rejected.length === proposals.length;
  return (
    <section class="stack" aria-labelledby="proposals">
      <div class="row">
        <div class="grow">
          <h2 id="proposals">
            Proposals ({proposals.length - rejected.length} of {proposals.length} accepted)
          </h2>
          <p class="muted">
            The file does not say which steps are decisions or last resorts. A plan provides for
            every answer of a decision. Clear a box to keep those steps as they are written.
          </p>
        </div>
        <button
          class="button small"
          onClick={() => reject(noneApplied ? [] : proposals.map((each) => each.id))}
        >
          {noneApplied ? "Accept all" : "Reject all"}
        </button>
      </div>
      <Searchable
        label="Search proposals"
        items={proposals}
        textOf={({ subject, text }) => `${subject} ${text}`}
      >
        {(shown) => (
          <ul class="card rows proposals">
            {bySubject(shown).map(([subject, own]) => (
              <li key={subject}>
                <h3>{subject}</h3>
                <div role="group" aria-label={subject}>
                  {own.map(({ id, text }) => (
                    <label key={id}>
                      <input
                        type="checkbox"
                        checked={!rejected.includes(id)}
                        onChange={() => toggle(id)}
                      />
                      {text}
                    </label>
                  ))}
                </div>
              </li>
            ))}
          </ul>
        )}
      </Searchable>
    </section>
  );
}

/** @param {Proposal[]} proposals */
function bySubject(proposals) {
  /** @type {Map<string, Proposal[]>} */
  const groups = new Map();
  for (const each of proposals) {
    groups.set(each.subject, [...(groups.get(each.subject) ?? []), each]);
  }
  return [...groups];
}
