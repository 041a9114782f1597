/** @import { ComponentChildren } from "../../types.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Splice } from "../splice/Splice.js" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Note, Report } from "./types.js" */
import { signal } from "@preact/signals";

import { Icon } from "../../ui/Icon.jsx";
import { Notice, RetryNotice } from "../../ui/Notice.jsx";
import { Waiting } from "../../ui/Waiting.jsx";
import { counted } from "../../ui/words.js";
import { ProblemList } from "./ProblemList.jsx";

/** The side panel's tab for the check. Other features add sections to it. */
export class CheckTab {
  static $inject = ["sidePanel", "slots", "conformance", "splice"];

  sections = signal(/** @type {ComponentChildren[]} */ ([]));

  /**
   * @param {SidePanel} sidePanel
   * @param {Slots} slots
   * @param {Conformance} conformance
   * @param {Splice} splice
   */
  constructor(sidePanel, slots, conformance, splice) {
    const view = <Tab tab={this} conformance={conformance} splice={splice} />;
    sidePanel.addTab({ id: "check", label: "Check", order: 15, view });
    slots.add("canvas", 20, <Count conformance={conformance} sidePanel={sidePanel} />);
  }

  /** @param {ComponentChildren} view */
  addSection(view) {
    this.sections.value = [...this.sections.value, view];
  }
}

/**
 * Tells of problems that lie outside the view, and of a failed check, which leaves no markers.
 * @param {{ conformance: Conformance, sidePanel: SidePanel }} props
 */
function Count({ conformance, sidePanel }) {
  const count = conformance.report.value?.problems.length;
  if (!count && !conformance.error.value) return null;
  return (
    <button class="button small problem-count" onClick={() => sidePanel.show("check")}>
      <Icon name="circle-alert" /> {count ? counted(count, "problem") : "Check failed"}
    </button>
  );
}

/** @param {{ tab: CheckTab, conformance: Conformance, splice: Splice }} props */
function Tab({ tab, conformance, splice }) {
  const report = conformance.report.value;
  const error = conformance.error.value;
  return (
    <div class="panel-body stack check-tab" aria-busy={conformance.stale.value}>
      {error && (
        <RetryNotice title="The process is not checked" onRetry={() => conformance.checkSoon(0)}>
          {error}
        </RetryNotice>
      )}
      {!report && !error && <Waiting>Checking…</Waiting>}
      {report && (
        <>
          <Summary report={report} hasModel={conformance.process.model.value !== null} />
          {report.problems.length > 0 && (
            <ProblemList problems={report.problems} conformance={conformance} splice={splice} />
          )}
          {tab.sections.value}
          <Unjudged notes={report.unjudged} conformance={conformance} />
        </>
      )}
    </div>
  );
}

/** @param {{ report: Report, hasModel: boolean }} props */
function Summary({ report: { problems, unjudged, complete }, hasModel }) {
  if (problems.length > 0) return <h2 role="status">{counted(problems.length, "problem")}</h2>;
  if (!complete) {
    return (
      <Notice title="Checked in part">
        No problem was found, but some runs could not be followed. The reasons are below.
      </Notice>
    );
  }
  return (
    <Notice kind="success" title="No problems">
      {hasModel
        ? `Every run fits the model${unjudged.length > 0 ? ", apart from what is not judged" : ""}.`
        : "No run gets stuck. Choose a model to have the steps checked too."}
    </Notice>
  );
}

/** @param {{ notes: Note[], conformance: Conformance }} props */
function Unjudged({ notes, conformance }) {
  if (notes.length === 0) return null;
  return (
    <section>
      <h3>Not judged</h3>
      <ul class="plain-list" aria-label="Not judged">
        {notes.map(({ element, message }, index) => (
          <li key={index} class="finding">
            <button class="finding-head" onClick={() => conformance.diagram.reveal(element)}>
              <Icon name="info" />
              <span class="grow">
                <strong>{conformance.diagram.find(element)?.businessObject.name}</strong>
                {message}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
