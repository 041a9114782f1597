/** @import { ModdleElement } from "../../types.js" */
import recommended from "bpmnlint/config/recommended.js";
import Linter from "bpmnlint/lib/linter.js";
import adHocSubProcess from "bpmnlint/rules/ad-hoc-sub-process.js";
import endEventRequired from "bpmnlint/rules/end-event-required.js";
import eventBasedGateway from "bpmnlint/rules/event-based-gateway.js";
import eventSubProcessTypedStartEvent from "bpmnlint/rules/event-sub-process-typed-start-event.js";
import globalElements from "bpmnlint/rules/global.js";
import labelRequired from "bpmnlint/rules/label-required.js";
import linkEvent from "bpmnlint/rules/link-event.js";
import noBpmndi from "bpmnlint/rules/no-bpmndi.js";
import noComplexGateway from "bpmnlint/rules/no-complex-gateway.js";
import noDisconnected from "bpmnlint/rules/no-disconnected.js";
import noDuplicateSequenceFlows from "bpmnlint/rules/no-duplicate-sequence-flows.js";
import noGatewayJoinFork from "bpmnlint/rules/no-gateway-join-fork.js";
import noImplicitSplit from "bpmnlint/rules/no-implicit-split.js";
import noImplicitEnd from "bpmnlint/rules/no-implicit-end.js";
import noImplicitStart from "bpmnlint/rules/no-implicit-start.js";
import noInclusiveGateway from "bpmnlint/rules/no-inclusive-gateway.js";
import noOverlappingElements from "bpmnlint/rules/no-overlapping-elements.js";
import singleBlankStartEvent from "bpmnlint/rules/single-blank-start-event.js";
import singleEventDefinition from "bpmnlint/rules/single-event-definition.js";
import startEventRequired from "bpmnlint/rules/start-event-required.js";
import subProcessBlankStartEvent from "bpmnlint/rules/sub-process-blank-start-event.js";
import superfluousGateway from "bpmnlint/rules/superfluous-gateway.js";
import superfluousLabel from "bpmnlint/rules/superfluous-label.js";
import superfluousTermination from "bpmnlint/rules/superfluous-termination.js";

import { conditionalFlowsButOnStatuses, fakeJoinButForRetries } from "./adaptedRules.js";

/** @type {Record<string, [rule: unknown, advice: string]>} */
const RULES = {
  "ad-hoc-sub-process": [adHocSubProcess, "An ad-hoc sub-process has no start or end events."],
  "conditional-flows": [
    conditionalFlowsButOnStatuses,
    "Give this flow a condition, or make it the default.",
  ],
  "end-event-required": [endEventRequired, "Add an end event."],
  "event-based-gateway": [
    eventBasedGateway,
    "An event-based gateway needs two or more flows out, without conditions.",
  ],
  "event-sub-process-typed-start-event": [
    eventSubProcessTypedStartEvent,
    "Choose what starts this event sub-process, such as a message or a timer.",
  ],
  "fake-join": [
    fakeJoinButForRetries,
    "Several flows lead here, and each starts it anew. Join them in a gateway.",
  ],
  global: [
    globalElements,
    "A message, signal or error has no name, shares its name, or is not used.",
  ],
  "label-required": [labelRequired, "Give it a name."],
  "link-event": [
    linkEvent,
    "A link needs a name, one event that catches it and one or more that throw it.",
  ],
  "no-bpmndi": [noBpmndi, "It is in the file, but in no diagram."],
  "no-complex-gateway": [
    noComplexGateway,
    "Few tools can run a complex gateway. Use simpler ones.",
  ],
  "no-disconnected": [noDisconnected, "Connect it to the rest of the process."],
  "no-duplicate-sequence-flows": [
    noDuplicateSequenceFlows,
    "Two flows join the same elements. Remove one.",
  ],
  "no-gateway-join-fork": [noGatewayJoinFork, "It both joins and splits. Use two gateways."],
  "no-implicit-split": [
    noImplicitSplit,
    "Several flows leave it at once. Split them in a gateway.",
  ],
  "no-implicit-end": [noImplicitEnd, "No flow leaves it. Lead on to an end event."],
  "no-implicit-start": [noImplicitStart, "No flow leads to it."],
  "no-inclusive-gateway": [noInclusiveGateway, "Not every tool can run an any-of gateway."],
  "no-overlapping-elements": [
    noOverlappingElements,
    "It overlaps another element, or sticks out of its frame.",
  ],
  "single-blank-start-event": [singleBlankStartEvent, "Keep only one plain start event."],
  "single-event-definition": [
    singleEventDefinition,
    "It has several triggers. Use one event for each.",
  ],
  "start-event-required": [startEventRequired, "Add a start event."],
  "sub-process-blank-start-event": [
    subProcessBlankStartEvent,
    "A sub-process starts with a plain start event.",
  ],
  "superfluous-gateway": [superfluousGateway, "It neither splits nor joins, so it can go."],
  "superfluous-label": [superfluousLabel, "This flow is no choice, so it needs no name."],
  "superfluous-termination": [
    superfluousTermination,
    "Nothing else runs here, so a plain end event will do.",
  ],
};

/**
 * What bpmnlint's recommended rules say, in plain words.
 * @param {ModdleElement} definitions
 * @returns {Promise<{ id: string, advice: string }[]>}
 */
export async function lint(definitions) {
  const resolver = {
    resolveRule: (/** @type {string} */ _, /** @type {string} */ name) => RULES[name][0],
  };
  const rules = Object.fromEntries(
    Object.keys(RULES).map((name) => [name, recommended.rules[name]]),
  );
  /** @type {Record<string, { id?: string }[]>} */
  const reports = await new Linter({ resolver }).lint(definitions, { rules });
  return Object.entries(reports).flatMap(([name, found]) =>
    [...new Set(found.map(({ id }) => id))].flatMap((id) =>
      id ? { id, advice: RULES[name][1] } : [],
    ),
  );
}
