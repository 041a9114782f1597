/** @import { ComponentChildren } from "../../types.js" */
/** @import { Judgement, Rule } from "../types.js" */
import { Evidence } from "./Evidence.jsx";

const DEMANDS = { reachable: "Must stay possible", unreachable: "Must never happen" };

export const STANDINGS = {
  holds: "Holds",
  broken: "Broken",
  undecided: "Undecided",
  obsolete: "Names a missing status",
};

/** @param {{ rule: Rule, judgement?: Judgement, children?: ComponentChildren }} props */
export function RuleItem({ rule, judgement, children }) {
  return (
    <li>
      <div class="row">
        <div class="grow">
          {rule.name && <h3>{rule.name}</h3>}
          <p>
            <span class="muted">{DEMANDS[rule.must]}:</span> {rule.words}
          </p>
        </div>
        {judgement && (
          <span class={`label-chip ${judgement.standing}`}>{STANDINGS[judgement.standing]}</span>
        )}
        {children}
      </div>
      {judgement && judgement.standing !== "obsolete" && (
        <details open={judgement.standing !== "holds"}>
          <summary>{judgement.possible ? "How it can happen" : "Why"}</summary>
          <Evidence occurrence={judgement} />
        </details>
      )}
    </li>
  );
}
