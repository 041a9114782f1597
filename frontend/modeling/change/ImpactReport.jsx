/** @import { Impact } from "./types.js" */
import { Notice } from "../../ui/Notice.jsx";
import { counted, listed } from "../../ui/words.js";
import { RuleItem, STANDINGS } from "../explore/RuleItem.jsx";
import { Differences } from "./Differences.jsx";
import { ProcessList, processCount } from "./ProcessList.jsx";
import { Renames } from "./Renames.jsx";

/**
 * What a version changes and breaks. With `onRename`, it also asks what a draft has renamed.
 * @param {{ impact: Impact, onRename?: (round: Record<string, string>) => void }} props
 */
export function ImpactReport({ impact, onRename }) {
  const { rules, processes, hidden_processes: hidden } = impact;
  const broken = impact.moves.filter(({ problems }) => problems.length > 0);
  const losing = impact.moves.filter((each) => each.losses.length > 0 && !broken.includes(each));
  return (
    <>
      <Summary impact={impact} />
      {onRename && <Renames choices={impact.renames} onRename={onRename} />}
      {rules.length > 0 && (
        <section class="stack" aria-labelledby="flipped">
          <h2 id="flipped">Rules that flip</h2>
          <ul class="card rows">
            {rules.map((rule) => (
              <RuleItem key={rule.id} rule={rule} judgement={rule}>
                <span class="hint">Before: {STANDINGS[rule.before]}</span>
              </RuleItem>
            ))}
          </ul>
        </section>
      )}
      {processes.length + hidden > 0 && (
        <section class="stack" aria-labelledby="broken">
          <h2 id="broken">Processes that would break</h2>
          <ProcessList label="Search processes" moves={broken} />
          {hidden > 0 && (
            <p class="muted">
              {processCount(hidden)} that you may not see would break
              {processes.length > 0 && " too"}.
            </p>
          )}
        </section>
      )}
      {losing.length > 0 && (
        <section class="stack" aria-labelledby="losing">
          <h2 id="losing">Processes that would need a look</h2>
          <ProcessList label="Search processes that need a look" moves={losing} />
        </section>
      )}
      <section class="stack" aria-labelledby="differences">
        <h2 id="differences">Differences ({impact.difference_count.toLocaleString("en")})</h2>
        <Differences impact={impact} />
      </section>
    </>
  );
}

/** @param {{ impact: Impact }} props */
function Summary({
  impact: { rules, processes, hidden_processes, unchecked_processes: unchecked },
}) {
  const lost = rules.filter((rule) => ["broken", "obsolete"].includes(rule.standing)).length;
  const undecided = unchecked > 0 || rules.some((rule) => rule.standing === "undecided");
  const broken = processes.length + hidden_processes;
  const victims = [lost && counted(lost, "rule"), broken && processCount(broken)];
  const harm = listed(victims.filter((each) => typeof each === "string"));
  const harmless = undecided ? "Not everything could be checked" : "No rule or process breaks";
  return (
    <Notice
      kind={harm ? "error" : undecided ? "info" : "success"}
      title={harm ? `This version breaks ${harm}` : harmless}
    >
      {unchecked > 0 && <p>The check of {processCount(unchecked)} was cut short.</p>}
      <p>Each process stays on its own version until one of its editors moves it.</p>
    </Notice>
  );
}
