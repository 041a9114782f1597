"""The condition of each flow out of a split: from outcomes, from statuses, or the user's own."""

import re
from collections import defaultdict
from typing import TypeAlias

from planner.bpmn.convert.document import Document, add_documentation
from planner.bpmn.convert.engines import OUTCOME, Engine
from planner.bpmn.convert.obstacles import Obstacle, obstacle
from planner.bpmn.convert.reading import Reading
from planner.bpmn.convert.statuses import StatusVariables
from planner.bpmn.vocabulary import BPMN
from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.outcomes import splits_by_outcome, way_to_split
from planner.conformance.wording import flow_title, title

_Tests: TypeAlias = dict[Flow, list[str]]
"""For each flow out of one split, the expressions that must all hold for it to be taken."""


class Branching:
    """`variables` has, for each task that a split follows, the variable that the split reads."""

    def __init__(
        self, reading: Reading, document: Document, engine: Engine, statuses: StatusVariables
    ) -> None:
        self._reading = reading
        self._document = document
        self._engine = engine
        self._statuses = statuses
        self._deciders: defaultdict[Node, list[Node]] = defaultdict(list)
        self._read: dict[Node, str] = {}
        self._obstacles: list[Obstacle] = []
        overwritten = set()
        for task in reading.branches:
            *between, split = (flow.target for flow in way_to_split(task, reading.meanings) or ())
            self._deciders[split].append(task)
            action = reading.meanings[task].action
            if any(each.kind is not Kind.XOR for each in between) or (
                action and action.deterministic
            ):
                overwritten.add(split)
        for split in self._deciders:
            own = engine.shares_variables or split in overwritten
            self._read[split] = document.new_variable(OUTCOME, split.id) if own else OUTCOME
        self.variables = {
            task: self._read[split] for split, tasks in self._deciders.items() for task in tasks
        }

    def write_conditions(self) -> list[Obstacle]:
        for node in self._reading.nodes:
            flows = [flow for flow in node.outgoing if flow.id]
            chooses = node.kind in (Kind.XOR, Kind.OR) and not node.event_based
            tests = self._tests(node, flows) if chooses else {}
            for flow in flows:
                parts = tests.get(flow)
                text = self._engine.condition(self._engine.all_of(parts)) if parts else None
                self._document.set_condition(self._document[flow.id], text)
        return self._obstacles

    def _tests(self, split: Node, flows: list[Flow]) -> _Tests:
        """The one flow that is left without any becomes the default."""
        tests = {flow: [*self._own_test(flow), *self._status_test(flow)] for flow in flows}
        if splits_by_outcome(split):
            self._add_outcome_tests(split, tests)
        elif split.kind is Kind.XOR:
            self._choose_one(split, tests, flows)
        elif flows[1:]:
            self._choose_any(split, tests)
        gateway = self._document[split.id]
        gateway.attrib.pop("default", None)
        for flow in flows:
            if flows[1:] and not tests[flow]:
                gateway.set("default", flow.id)
        return tests

    def _own_test(self, flow: Flow) -> list[str]:
        """A condition that a user wrote is passed on only if it is in the engine's language."""
        element = self._document[flow.id]
        text = (element.findtext(f"{BPMN}conditionExpression") or "").strip()
        if not text or flow.outcomes or flow.default:
            return []
        subject = f"The condition of {flow_title(flow)}"
        if (expression := self._engine.read_condition(text)) is None:
            add_documentation(element, f"Condition: {text}")
            self._report(
                flow.source,
                f"{subject} is not written in {self._engine.language}, so it is left out.",
            )
            return []
        self._report(flow.source, f"{subject} is passed on as written. You must supply its data.")
        return [f"({expression})"]

    def _status_test(self, flow: Flow) -> list[str]:
        """A formula that does not fit the model never holds; the check reports it."""
        if (when := self._reading.meanings.when.get(flow)) is not None:
            return [self._engine.formula(when, self._statuses.names)]
        return [self._engine.false] if flow.when and not flow.default else []

    def _add_outcome_tests(self, split: Node, tests: _Tests) -> None:
        """Flows that name no outcome take those that none names, or are the user's own choice."""
        engine, variable = self._engine, self._read.get(split, OUTCOME)
        named = {flow: _numbers(flow) for flow in tests if flow.outcomes}
        others = [flow for flow in tests if flow not in named]
        left = {
            number
            for task in self._deciders[split]
            for number, flows in enumerate(self._reading.branches[task])
            if flows and not any(flow.outcomes for flow in flows)
        }
        if left:
            for flow in self._choose_one(split, tests, others):
                tests[flow] += self._none_of(tests, others)
            named |= dict.fromkeys(others, sorted(left))
        else:
            self._close(split, tests, [each for each in others if not each.default])
            for flow in named:
                tests[flow] += self._none_of(tests, others)
        for flow, numbers in named.items():
            tests[flow].insert(0, engine.among(variable, numbers))

    def _choose_one(self, split: Node, tests: _Tests, flows: list[Flow]) -> list[Flow]:
        """Gives the flow that takes the remaining runs, if there is just one."""
        by_status = [flow for flow in flows if flow.when]
        for flow in flows:
            if tests[flow] and not flow.when:
                tests[flow] += self._none_of(tests, by_status)
        blank = [flow for flow in flows if not tests[flow]]
        rest = [flow for flow in blank if flow.default or not blank[1:]]
        self._close(split, tests, [flow for flow in blank if flow not in rest])
        return rest

    def _choose_any(self, split: Node, tests: _Tests) -> None:
        if not any(tests.values()):
            self._report(split, f"{title(split)} has no conditions, so all its flows are taken.")
        for flow, parts in tests.items():
            if not (parts or flow.default):
                parts.append(self._engine.true)

    def _close(self, split: Node, tests: _Tests, flows: list[Flow]) -> None:
        """Flows with nothing to choose them by are never taken: a guess would go unnoticed."""
        blank = [flow for flow in flows if not tests[flow]]
        for flow in blank:
            tests[flow].append(self._engine.false)
        if len(blank) == len(tests) > 0:
            self._report(split, f"{title(split)} has no conditions, so a run stops there.")
            return
        for flow in blank:
            self._report(split, f"{flow_title(flow)} has no condition, so it is never taken.")

    def _none_of(self, tests: _Tests, flows: list[Flow]) -> list[str]:
        engine = self._engine
        possible = (
            tests[flow] for flow in flows if tests[flow] and engine.false not in tests[flow]
        )
        return [engine.negation(engine.all_of(parts)) for parts in possible]

    def _report(self, node: Node, message: str) -> None:
        self._obstacles.append(obstacle(node, message))


def _numbers(flow: Flow) -> list[int]:
    return sorted({int(text) for text in flow.outcomes if re.fullmatch("[0-9]{1,9}", text)})
