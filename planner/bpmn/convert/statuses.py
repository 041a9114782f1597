"""Statuses as process variables. Only those that a gateway reads are kept."""

from collections import defaultdict
from collections.abc import Iterable

from planner.bpmn.convert.document import Document
from planner.bpmn.convert.engines import Effects, Engine
from planner.bpmn.convert.reading import Reading
from planner.conformance.diagram import Flow, Fragment, Node
from planner.conformance.gates import extents_of
from planner.conformance.outcomes import checks_again, error_handlers
from planner.conformance.paths import in_order, starts
from planner.formula import Fact, variables_of


class StatusVariables:
    """`names` has the process variable of each status variable that is kept."""

    def __init__(self, reading: Reading, document: Document) -> None:
        self._reading = reading
        self._document = document
        read = {key for when in reading.meanings.when.values() for key in variables_of(when)}
        self.names = {key: document.new_variable("status", key) for key in sorted(read)}

    def left_by(self, step: Node) -> list[dict[str, str]]:
        """For each outcome of a step, the values that it gives to process variables.

        A step that is not composed sets its goal. Correcting the data takes back a failed outcome.
        """
        meanings = self._reading.meanings
        if not (action := meanings[step].action):
            return [self._named(meanings[step].goal)]
        handlers = error_handlers(step)[:1]
        again = any(each.host is step and checks_again(each, meanings) for each in handlers)
        taken_back = self._reading.throwing(step) if again else ()
        return [
            {} if number in taken_back else self._named(outcome)
            for number, outcome in enumerate(action.outcomes)
        ]

    def write_entry_steps(self, engine: Engine) -> None:
        """Set statuses where a process starts, an object begins anew, or a start is believed."""
        if not self.names:
            return
        initial = [Fact(key, self._reading.model.initial[key]) for key in self.names]
        entering: defaultdict[Flow, dict[str, str]] = defaultdict(dict)
        first = set()
        for process in self._reading.diagram.processes:
            values = self._named([*initial, *self._reading.meanings[process].chosen])
            for flow in (flow for start in starts(process) for flow in start.outgoing):
                entering[flow] |= values
                first.add(flow)
        for scope in self._reading.nodes:
            if scope.fragments:
                for fragment, where in extents_of(
                    scope, in_order(scope), self._reading.meanings
                ).items():
                    for flow in where.entries:
                        anew = flow.target is where.entries[0].target
                        entering[flow] |= self._on_entering(fragment, anew=anew)
        for node in self._reading.nodes:
            for flow in node.incoming:
                entering[flow] |= self._on_entering(node, anew=True)
        for flow, values in entering.items():
            if values and flow.id:
                step = self._document.insert_on(
                    self._document[flow.id], engine.recorder, "Set statuses"
                )
                engine.record(self._document, step, Effects([values], declares=flow in first))

    def _on_entering(self, owner: Node | Fragment, *, anew: bool) -> dict[str, str]:
        meaning = self._reading.meanings[owner]
        chosen = [fact for fact in meaning.chosen if fact.variable in self.names]
        believed = [fact for fact in chosen if fact in self._reading.believed.get(owner, ())]
        return self._named([*(meaning.fresh if anew else ()), *believed])

    def _named(self, facts: Iterable[Fact]) -> dict[str, str]:
        return {self.names[key]: value for key, value in facts if key in self.names}
