"""The places of a net that stand for flows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from planner.conformance.conditions import guarded_ways
from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.gates import Gate, gates_of
from planner.conformance.gateways import ways_out
from planner.conformance.meaning import Meanings
from planner.conformance.net import Net, Remark, Transition
from planner.conformance.outcomes import branches, splits_by_outcome, way_to_split
from planner.conformance.report import Fault
from planner.conformance.wording import title

Ticket: TypeAlias = tuple[Flow, ...] | None
"""Between a task and its split, a token carries the branches that its outcome may take."""


class Wiring:
    """A flow has one place for each ticket that can be on it, before and after each gate."""

    def __init__(self, net: Net, meanings: Meanings) -> None:
        self._net = net
        self._meanings = meanings
        self._gates: defaultdict[Flow, list[Gate]] = defaultdict(list)
        self._tickets: defaultdict[Flow, dict[Ticket, None]] = defaultdict(lambda: {None: None})
        self._deciding: set[int] = set()
        self.issued: dict[Node, list[tuple[Flow, ...]]] = {}

    def prepare(self, scope: Node, order: list[Node]) -> None:
        for flow, gates in gates_of(scope, order, self._meanings).items():
            self._gates[flow] += gates
        for task in order:
            meaning = self._meanings[task]
            way = way_to_split(task, self._meanings) if meaning.action or meaning.lost else None
            if way is None:
                continue
            split = way[-1].target if way else task
            if meaning.lost:
                self.issued[task] = [tuple(split.outgoing)]
            elif meaning.action and not (
                meaning.action.deterministic and self._is_between(task, split)
            ):
                self.issued[task] = branches(task, split, self._meanings)
            for flow in way:
                self._tickets[flow] |= dict.fromkeys(filter(None, self.issued.get(task, ())))

    def _is_between(self, task: Node, split: Node) -> bool:
        """Whether a deterministic task only stands between a split and the task that it reads."""
        carries = any(ticket for flow in task.incoming for ticket in self._tickets[flow])
        return carries or any(n != "0" for flow in split.outgoing for n in flow.outcomes)

    def add_gate(self, flow: Flow, gate: Gate) -> None:
        self._gates[flow].insert(0, gate)

    def wire(self, flow: Flow) -> None:
        for stage, gate in enumerate(self._gates[flow]):
            for ticket in self._tickets[flow]:
                here, there = (self._net.place(flow, (ticket, at)) for at in (stage, stage + 1))
                for way in gate:
                    self._net.add(way(flow.source, (here,), (there,)))

    def head(self, flow: Flow, ticket: Ticket = None) -> int:
        return self._net.place(flow, (ticket, len(self._gates[flow])))

    def arrivals(self, node: Node) -> Iterator[tuple[int, Ticket]]:
        """The places from which any one token starts the node."""
        for flow in node.incoming:
            for ticket in self._tickets[flow]:
                yield self.head(flow, ticket), ticket
        if node.kind is Kind.START:
            yield self._net.place(node, "ready"), None

    def departures(self, node: Node, ticket: Ticket = None) -> list[tuple[int, ...]]:
        """Each set of places that the node may put tokens on."""
        if self._meanings.splits_by_status(node):
            return [(self._decision(node, ticket),)]
        if splits_by_outcome(node):
            return [self._tails([flow], None) for flow in ticket or node.outgoing]
        return [self._tails(flows, ticket) for flows in ways_out(node)]

    def _decision(self, node: Node, ticket: Ticket) -> int:
        """The place from which the statuses send a token on."""
        place = self._net.place(node, ("deciding", ticket))
        if place in self._deciding:
            return place
        self._deciding.add(place)
        open_ = (ticket or node.outgoing) if splits_by_outcome(node) else None
        no_flow = Remark(f"No flow out of {title(node)} is taken", Fault.GATEWAY)
        for flows, guard in guarded_ways(node, open_, self._meanings.when):
            gives = self._tails(flows, None if open_ else ticket) or (self._net.stop(node),)
            remark = None if flows else no_flow
            self._net.add(Transition(node, (place,), gives, guard=guard, remark=remark))
        return place

    def _tails(self, flows: Iterable[Flow], ticket: Ticket) -> tuple[int, ...]:
        return tuple(
            self._net.place(flow, (ticket if ticket in self._tickets[flow] else None, 0))
            for flow in flows
        )
