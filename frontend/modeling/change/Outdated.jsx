/** @import { Impact } from "./types.js" */
import { useState } from "preact/hooks";

import { JobState } from "../../ui/JobState.jsx";
import { Notice } from "../../ui/Notice.jsx";
import { useJob } from "../../ui/useJob.js";
import { ProcessList, processCount } from "./ProcessList.jsx";
import { isUnaffected } from "./reasons.js";

/**
 * The user's processes on earlier versions, of which the unaffected ones can move here at once.
 * @param {{ id: number }} props
 */
export function Outdated({ id }) {
  const [chosen, setChosen] = useState(/** @type {number[] | null} */ (null));
  const moving = useJob("moves", chosen && { model: id, processes: chosen });
  const impact = useJob("impacts", moving.waiting ? null : { model: id }, Number(!!chosen));
  return (
    <>
      <h2>Move your processes to this version</h2>
      <JobState job={moving} doing="Moving" />
      {moving.answer && <Result {...moving.answer} />}
      <JobState job={impact} doing="Checking your processes" />
      {impact.answer && <Groups impact={impact.answer} onMove={setChosen} />}
    </>
  );
}

/** @param {{ moved: number[], left: number[] }} props */
function Result({ moved, left }) {
  return (
    <Notice kind={left.length ? "info" : "success"} title={`Moved ${processCount(moved.length)}`}>
      {left.length > 0 && <p>{processCount(left.length)} changed meanwhile, and stayed.</p>}
      <p>Each move is in its process’s history, where it can be taken back.</p>
    </Notice>
  );
}

/** @param {{ impact: Impact, onMove: (ids: number[]) => void }} props */
function Groups({ impact, onMove }) {
  const own = impact.moves.filter(({ movable }) => movable);
  const [ready, affected] = [own.filter(isUnaffected), own.filter((each) => !isUnaffected(each))];
  if (own.length === 0)
    return <p class="muted">None of the processes that you may change uses an earlier version.</p>;
  return (
    <>
      {ready.length > 0 && (
        <section class="stack" aria-labelledby="unaffected">
          <div class="row">
            <div class="grow">
              <h3 id="unaffected">Unaffected</h3>
              <p class="muted">They lose nothing, and the check finds no new problem in them.</p>
            </div>
            <button class="button primary" onClick={() => onMove(ready.map((each) => each.id))}>
              Move {processCount(ready.length)}
            </button>
          </div>
          <ProcessList label="Search unaffected processes" moves={ready} />
        </section>
      )}
      {affected.length > 0 && (
        <section class="stack" aria-labelledby="affected">
          <div>
            <h3 id="affected">Need a look</h3>
            <p class="muted">Open each of these, and move it from there.</p>
          </div>
          <ProcessList label="Search affected processes" moves={affected} withReviews />
        </section>
      )}
    </>
  );
}
