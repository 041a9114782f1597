/** @import { ComponentChildren } from "../../types.js" */
/** @import { Composer } from "../composer/Composer.js" */
/** @import { Slots } from "../shell/Slots.jsx" */
/** @import { SidePanel } from "../side-panel/SidePanel.jsx" */
/** @import { Splice } from "../splice/Splice.js" */
/** @import { Conformance } from "./Conformance.js" */
/** @import { Report } from "./types.js" */
import { signal } from "@preact/signals";

import { Icon } from "../../ui/Icon.jsx";
import { Notice, RetryNotice } from "../../ui/Notice.jsx";
import { Waiting } from "../../ui/Waiting.jsx";
import { counted, listed } from "../../ui/words.js";
import { Caveats } from "./Caveats.jsx";
import { PlanAgain, ProblemList } from "./ProblemList.jsx";

/** @typedef {{ conformance: Conformance, composer: Composer, splice: Splice }} Services */

/** The side panel's tab for the check. Other features add sections to it. */
export class CheckTab {
  static $inject = ["sidePanel", "slots", "conformance", "composer", "splice"];

  sections = signal(/** @type {ComponentChildren[]} */ ([]));

  /**
   * @param {SidePanel} sidePanel
   * @param {Slots} slots
   * @param {Conformance} conformance
   * @param {Composer} composer
   * @param {Splice} splice
   */
  constructor(sidePanel, slots, conformance, composer, splice) {
    const view = <Tab tab={this} {...{ conformance, composer, splice }} />;
    sidePanel.addTab({ id: "check", label: "Check", order: 15, view });
    slots.add("canvas", 20, <Count conformance={conformance} sidePanel={sidePanel} />);
  }

  /** @param {ComponentChildren} view */
  addSection(view) {
    this.sections.value = [...this.sections.value, view];
  }
}

/**
 * Tells of problems that lie outside the view, and of what leaves no markers: a failed check, and
 * plans that are out of date.
 * @param {{ conformance: Conformance, sidePanel: SidePanel }} props
 */
function Count({ conformance, sidePanel }) {
  const { problems = [], stale = [] } = conformance.report.value ?? {};
  const failed = conformance.error.value && "Check failed";
  const alarm = problems.length > 0 ? counted(problems.length, "problem") : failed;
  if (!alarm && stale.length === 0) return null;
  return (
    <button
      class={`button small problem-count ${alarm ? "alarming" : ""}`}
      onClick={() => sidePanel.show("check")}
    >
      <Icon name={alarm ? "circle-alert" : "info"} />{" "}
      {alarm || `${counted(stale.length, "plan")} out of date`}
    </button>
  );
}

/** @param {Services & { tab: CheckTab }} props */
function Tab({ tab, ...services }) {
  const { conformance } = services;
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
      {report && <Findings {...{ report, tab }} {...services} />}
    </div>
  );
}

/** @param {Services & { report: Report, tab: CheckTab }} props */
function Findings({ report, tab, ...services }) {
  const { conformance } = services;
  const { model, editable } = conformance.process;
  const believed = report.unjudged.filter(({ kind }) => kind === "believed");
  const unjudged = report.unjudged.filter(({ kind }) => kind !== "believed");
  return (
    <>
      <Summary report={report} believed={believed.length} hasModel={model.value !== null} />
      {report.problems.length > 0 && <ProblemList problems={report.problems} {...services} />}
      <Caveats title="Taken on trust" notes={believed} conformance={conformance} />
      <Caveats title="Accepted" notes={report.accepted} conformance={conformance}>
        {(problem) => (
          <>
            <p>Reason: {problem.reason}</p>
            {editable.value && (
              <button class="button small" onClick={() => conformance.accept(problem, "")}>
                Withdraw the acceptance
              </button>
            )}
          </>
        )}
      </Caveats>
      <Caveats title="Out of date" notes={report.stale} conformance={conformance}>
        {({ replan }) => editable.value && <PlanAgain id={replan} {...services} />}
      </Caveats>
      <Caveats title="Not judged" notes={unjudged} conformance={conformance} />
      {tab.sections.value}
    </>
  );
}

/** @param {{ report: Report, believed: number, hasModel: boolean }} props */
function Summary({ report: { problems, accepted, unjudged, complete }, believed, hasModel }) {
  if (problems.length > 0) return <h2 role="status">{counted(problems.length, "problem")}</h2>;
  if (!complete) {
    return (
      <Notice title="Checked in part">
        No problem was found, but some runs could not be followed. The reasons are below.
      </Notice>
    );
  }
  const reservations = listed([
    ...(believed > 0 ? [counted(believed, "assumption")] : []),
    ...(accepted.length > 0 ? [counted(accepted.length, "accepted finding")] : []),
  ]);
  if (reservations) {
    return (
      <Notice title={`Passes with ${reservations}`}>
        The check found nothing beyond what is listed below.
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
