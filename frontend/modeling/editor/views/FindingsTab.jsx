/** @import { ModelEditor } from "../ModelEditor.js" */
import { Icon } from "../../../ui/Icon.jsx";
import { RetryNotice } from "../../../ui/Notice.jsx";
import { Waiting } from "../../../ui/Waiting.jsx";
import { counted } from "../../../ui/words.js";
import { Searchable } from "../../Searchable.jsx";
import { itemWords } from "../content/wording.js";

/** @param {{ editor: ModelEditor }} props */
export function FindingsLabel({ editor: { findings } }) {
  const count = findings.all.value.length;
  const settled = findings.current.value || findings.failure.value;
  return (
    <span class="row findings-label" aria-busy={!settled}>
      Findings{" "}
      {findings.failure.value ? (
        <Icon name="triangle-alert" />
      ) : (
        <span class={`label-chip ${count ? "finding" : ""}`}>
          {settled ? count : `${count || ""}…`}
        </span>
      )}
    </span>
  );
}

/** @param {{ editor: ModelEditor }} props */
export function FindingsTab({ editor }) {
  const { all, current, failure, progress, pending, again } = editor.findings;
  const notice = /** @type {{ notice?: string } | undefined} */ (progress.value)?.notice;
  const left = pending.value > 0 && `${counted(pending.value, "business object")} to go`;
  return (
    <div class="panel-body stack">
      {failure.value && <RetryNotice onRetry={again}>{failure.value}</RetryNotice>}
      {!current.value && !failure.value && (all.value.length === 0 || progress.value || left) && (
        <Waiting>Looking for findings… {notice || left}</Waiting>
      )}
      {current.value && all.value.length === 0 && (
        <div class="empty">
          <Icon name="circle-check" large />
          <h2>No findings</h2>
          <p>Every status can be reached, and every action can apply.</p>
        </div>
      )}
      <Searchable
        label="Search findings"
        items={all.value}
        textOf={({ item, problem }) => `${itemWords(item)} ${problem}`}
      >
        {(shown) => (
          <ul class="plain-list findings">
            {shown.map(({ item, problem, reason }) => (
              <li key={item.entry.id + problem}>
                <button onClick={() => editor.select(item.entry.id)}>
                  <span class="row">
                    <strong class="grow">{itemWords(item)}</strong>
                    <span class="label-chip finding">{problem}</span>
                  </span>
                  <span class="muted">{reason}</span>
                </button>
              </li>
            ))}
          </ul>
        )}
      </Searchable>
    </div>
  );
}
