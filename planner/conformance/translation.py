"""From a process to its net."""

from dataclasses import replace
from functools import partial
from itertools import product
from typing import TypeAlias

from planner.budget import Budget
from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.gates import spots_of
from planner.conformance.gateways import WIDEST_CHOICE, inclusive_joins, too_wide
from planner.conformance.meaning import UNKNOWN, Meanings
from planner.conformance.net import Check, Net, Remark, Transition
from planner.conformance.outcomes import checks_again, error_handlers, splits_by_outcome
from planner.conformance.paths import in_order, starts
from planner.conformance.report import Fault
from planner.conformance.wiring import Ticket, Wiring
from planner.conformance.wording import title
from planner.formula import And
from planner.words import outcome_words

Probe: TypeAlias = tuple[list[Flow], Check]
"""A check to make on some flows, beside those of the process itself."""

_THROWN = ("error", "escalation", "cancel")
_COMPLEX = Remark("The rule of a complex gateway is not known, so no run is followed past it.")
_TOO_WIDE = Remark(f"No run is followed past an inclusive choice of over {WIDEST_CHOICE} flows.")
_TWICE = Remark("This sub-process can be started while it still runs. Such runs are not followed.")


def translate(meanings: Meanings, process: Node, budget: Budget, probe: Probe | None = None) -> Net:
    return _Translation(meanings, process, budget, probe).net


class _Translation:
    def __init__(
        self, meanings: Meanings, process: Node, budget: Budget, probe: Probe | None
    ) -> None:
        self.net = Net(process)
        self._meanings = meanings
        self._budget = budget
        self._probe = probe
        self._wiring = Wiring(self.net, meanings)
        self._caught: set[Node] = set()
        self._scope(process, 0)

    def _scope(self, scope: Node, ready: int) -> None:
        meaning, running = self._meanings[scope], self.net.place(scope, "running")
        for start in starts(scope):
            gives = (running, self.net.place(start, "ready"))
            entry = Transition(scope, (ready,), gives, assumes=dict(meaning.start), performs=True)
            self.net.add(entry if scope.parent is None else self._once(entry))
        order = in_order(scope)
        self._wiring.prepare(scope, order)
        if self._probe:
            flows, check = self._probe
            for flow in (flow for flow in flows if flow.source.parent is scope):
                self._wiring.add_gate(flow, [partial(Transition, check=check)])
        for node in order:
            self._budget.check()
            self.net.rank[node] = len(self.net.rank)
            self._node(node)
            for flow in node.outgoing:
                self._wiring.wire(flow)
        inside = spots_of(scope.descendants())
        self._leave(Transition(scope, (running,), (), inside, check=self._goal(scope)))

    def _once(self, entry: Transition) -> Transition:
        """Tokens of two instances of one sub-process could not be told apart."""
        scope = entry.node
        running = self.net.place(scope, "running")
        stopped = (running, self.net.stop(scope))
        self.net.add(Transition(scope, (*entry.takes, running), stopped, remark=_TWICE))
        return replace(entry, unless=frozenset([running]))

    def _goal(self, scope: Node) -> Check | None:
        goal = self._meanings[scope].goal
        return Check(Fault.GOAL, scope, And(goal)) if goal else None

    def _node(self, node: Node) -> None:
        if node.kind is Kind.BOUNDARY:
            return
        if node.kind is Kind.COMPLEX or too_wide(node) or any(map(too_wide, node.boundaries)):
            remark = _COMPLEX if node.kind is Kind.COMPLEX else _TOO_WIDE
            for place, _ in self._wiring.arrivals(node):
                self.net.add(Transition(node, (place,), (self.net.stop(node),), remark=remark))
        elif node.kind is Kind.AND and node.incoming[1:]:
            self._leave(Transition(node, tuple(map(self._wiring.head, node.incoming)), ()))
        elif node.kind is Kind.OR and node.incoming[1:]:
            for flows, awaited in inclusive_joins(node):
                self._leave(Transition(node, tuple(map(self._wiring.head, flows)), (), awaited))
        elif node.kind is Kind.SUB_PROCESS and node.children:
            self._sub_process(node)
        elif node.kind in (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.AD_HOC):
            self._task(node)
        else:
            for place, ticket in self._wiring.arrivals(node):
                self._pass(node, place, ticket)

    def _leave(self, transition: Transition, ticket: Ticket = None) -> None:
        """Add the transition once for each way that tokens can leave its node."""
        node = transition.node
        if ticket is None and splits_by_outcome(node):
            message = f"The branches of {title(node)} follow outcomes that no step before it has."
            transition = replace(transition, remark=Remark(message, Fault.OUTCOME))
        for gives in self._wiring.departures(node, ticket):
            self.net.add(replace(transition, gives=transition.gives + gives))
        if node.repeats and not transition.remark:
            self.net.add(replace(transition, gives=(self.net.place(node, ("again", ticket)),)))

    def _pass(self, node: Node, place: int, ticket: Ticket) -> None:
        """An event, or a gateway that waits for nothing."""
        passing = Transition(node, (place,), (), performs=True)
        throws = node.kind in (Kind.END, Kind.THROW) and node.trigger in _THROWN
        if throws and (handlers := error_handlers(node, node.trigger, node.code)):
            for handler in handlers:
                if handler.interrupts or node.trigger == "error":
                    self._interrupt(passing, handler)
                    continue
                self._caught.add(handler)
                for gives in self._wiring.departures(handler):
                    self._leave(replace(passing, gives=gives), ticket)
        elif node.kind is Kind.END and node.trigger in ("error", "cancel"):
            self.net.add(replace(passing, gives=(self.net.stop(node),)))
        elif node.kind is Kind.END and node.trigger == "terminate":
            assert node.parent
            if node.parent.parent:
                self.net.add(replace(passing, clears=spots_of(node.parent.descendants())))
            else:
                stop = self.net.stop(node)
                self.net.add(replace(passing, gives=(stop,), check=self._goal(node.parent)))
        else:
            self._leave(passing, ticket)

    def _interrupt(self, cause: Transition, handler: Node) -> None:
        """End the activity that the boundary event is on, and go on from the event."""
        host = handler.host
        assert host
        self._caught.add(handler)
        if host.children and host.kind is Kind.SUB_PROCESS:
            running = self.net.place(host, "running")
            takes = tuple(dict.fromkeys([*cause.takes, running]))
            cause = replace(cause, takes=takes, clears=spots_of(host.descendants()))
        for gives in self._wiring.departures(handler):
            self.net.add(replace(cause, gives=gives))

    def _started(self, node: Node) -> list[tuple[int, Ticket]]:
        """The places of an activity about to do its work, once side branches may have begun."""
        arrivals = list(self._wiring.arrivals(node))
        tickets = dict.fromkeys(ticket for _, ticket in arrivals)
        if node.may_be_skipped:
            for (place, _), gives in product(arrivals, self._wiring.departures(node)):
                self.net.add(Transition(node, (place,), gives))
        for event in node.boundaries:
            if event.interrupts or event.trigger == "error" or self._thrown_inside(event):
                continue
            for place, ticket in arrivals:
                then = self.net.place(node, (event, ticket))
                self.net.add(Transition(node, (place,), (then,)))
                for gives in self._wiring.departures(event):
                    self.net.add(Transition(event, (place,), (then, *gives), performs=True))
            arrivals = [(self.net.place(node, (event, ticket)), ticket) for ticket in tickets]
        if node.repeats:
            tickets |= dict.fromkeys(self._wiring.issued.get(node, ()))
            arrivals += [(self.net.place(node, ("again", ticket)), ticket) for ticket in tickets]
        return arrivals

    def _thrown_inside(self, event: Node) -> bool:
        assert event.host
        return event.trigger in _THROWN and any(
            node.kind in (Kind.END, Kind.THROW) and node.trigger == event.trigger
            for node in event.host.descendants()
        )

    def _may_be_interrupted(self, node: Node, place: int) -> None:
        """Boundary events that nothing in the diagram triggers may happen at any time."""
        for event in node.boundaries:
            interrupts = event.interrupts or event.trigger == "error"
            red = event.trigger == "error" and self._meanings[node].fails
            if (
                interrupts
                and not red
                and event.trigger != "compensate"
                and event not in self._caught
            ):
                self._interrupt(Transition(event, (place,), (), performs=True), event)
                self._caught.remove(event)

    def _sub_process(self, node: Node) -> None:
        ready = self.net.place(node, "entered")
        for place, _ in self._started(node):
            self.net.add(Transition(node, (place,), (ready,)))
        self._scope(node, ready)
        self._may_be_interrupted(node, self.net.place(node, "running"))

    def _task(self, node: Node) -> None:
        meaning = self._meanings[node]
        for place, ticket in self._started(node):
            self._may_be_interrupted(node, place)
            if meaning.action:
                self._perform(node, place, ticket)
                continue
            if meaning.start:
                assumed = self.net.place(node, ("assumed", ticket))
                self.net.add(Transition(node, (place,), (assumed,), assumes=dict(meaning.start)))
                place = assumed
            sets = dict.fromkeys(self._meanings.may_change(node), UNKNOWN) | dict(meaning.goal)
            check = Check(Fault.START, node, And(meaning.start)) if meaning.start else None
            step = Transition(node, (place,), (), sets=sets, check=check, performs=True)
            self._leave(step, self._wiring.issued.get(node, [ticket])[0])

    def _perform(self, node: Node, place: int, carried: Ticket) -> None:
        meaning = self._meanings[node]
        action = meaning.action
        assert action
        check = Check(Fault.PRECONDITION, node, action.pre)
        issued = self._wiring.issued.get(node)
        for number, outcome in enumerate(action.outcomes):
            step = Transition(
                node, (place,), (), sets=dict(outcome), check=check, outcome=number, performs=True
            )
            ticket = issued[number] if issued else carried
            if number in meaning.fails and not (issued and ticket):
                self._fail(step)
            elif issued and not ticket:
                words = outcome_words(self._meanings.model, outcome, action.object)
                remark = Remark(
                    f"An outcome of {title(node)} has no branch: {words}.", Fault.OUTCOME
                )
                self.net.add(replace(step, gives=(self.net.stop(node),), remark=remark))
            else:
                self._leave(step, ticket)

    def _fail(self, step: Transition) -> None:
        handlers = error_handlers(step.node)
        for handler in handlers:
            again = handler.host is step.node and checks_again(handler, self._meanings)
            self._interrupt(replace(step, sets={}) if again else step, handler)
        if not handlers:
            self.net.add(replace(step, gives=(self.net.stop(step.node),)))
