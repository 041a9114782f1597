"""From processes to their net."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from planner.budget import Budget
from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.gates import spots_of
from planner.conformance.gateways import WIDEST_CHOICE, inclusive_joins, too_wide
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.moves import THROWN, Moves
from planner.conformance.net import Check, Footprint, Net, Remark, Transition
from planner.conformance.outcomes import error_handlers
from planner.conformance.paths import in_order, starts
from planner.conformance.report import Fault
from planner.conformance.steps import add_step
from planner.conformance.wiring import Ticket
from planner.formula import And

Probe: TypeAlias = tuple[list[Flow], Check]
"""A check to make on some flows, beside those of the process itself."""

_COMPLEX = Remark("The rule of a complex gateway is not known, so no run is followed past it.")
_TOO_WIDE = Remark(f"No run is followed past an inclusive choice of over {WIDEST_CHOICE} flows.")
_TWICE = Remark("This sub-process can be started while it still runs. Such runs are not followed.")


def translate(
    meanings: Meanings,
    pools: Pools,
    budget: Budget,
    *,
    probe: Probe | None = None,
    drafts: Mapping[Node, Footprint] | None = None,
) -> Net:
    """The steps in `drafts` count as the plans that they would get, and not as their goals."""
    translation = _Translation(Moves(pools, meanings), budget, probe, drafts or {})
    for process, ready in zip(pools.processes, translation.net.first, strict=True):
        translation.add_process(process, ready)
    return translation.net


class _Translation:
    def __init__(
        self, moves: Moves, budget: Budget, probe: Probe | None, drafts: Mapping[Node, Footprint]
    ) -> None:
        self.net = moves.net
        self._moves = moves
        self._wiring = moves.wiring
        self._budget = budget
        self._probe = probe
        self._drafts = drafts

    def add_process(self, process: Node, ready: int) -> None:
        """One that only messages start is ready again when it has ended."""
        self.net.rank[process] = len(self.net.rank)
        on_demand = all(self._moves.awaited(start) for start in starts(process))
        self.net.idle.update([ready] * on_demand)
        self._scope(process, ready, (ready,) * on_demand)

    def _scope(self, scope: Node, ready: int, leaves: tuple[int, ...] = ()) -> None:
        running = self.net.place(scope, "running")
        for start in starts(scope):
            takes = (ready, *self._moves.awaited(start))
            gives = (running, self.net.place(start, "ready"))
            entry = self._moves.starting(Transition(scope, takes, gives, performs=True))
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
        self._moves.leave(Transition(scope, (running,), leaves, inside, check=self._goal(scope)))

    def _once(self, entry: Transition) -> Transition:
        """Tokens of two instances of one sub-process could not be told apart."""
        scope = entry.node
        running = self.net.place(scope, "running")
        stopped = (running, self.net.stop(scope))
        self.net.add(Transition(scope, (*entry.takes, running), stopped, remark=_TWICE))
        return replace(entry, unless=frozenset([running]))

    def _goal(self, scope: Node) -> Check | None:
        goal = self._moves.meanings[scope].goal
        return Check(Fault.GOAL, scope, And(goal)) if goal else None

    def _node(self, node: Node) -> None:
        leave, head = self._moves.leave, self._wiring.head
        if node.kind is Kind.BOUNDARY:
            return
        if node.kind is Kind.COMPLEX or too_wide(node) or any(map(too_wide, node.boundaries)):
            remark = _COMPLEX if node.kind is Kind.COMPLEX else _TOO_WIDE
            for place, _ in self._wiring.arrivals(node):
                self.net.add(Transition(node, (place,), (self.net.stop(node),), remark=remark))
        elif node.kind is Kind.AND and node.incoming[1:]:
            leave(Transition(node, tuple(map(head, node.incoming)), ()))
        elif node.kind is Kind.OR and node.incoming[1:]:
            for flows, awaited in inclusive_joins(node):
                leave(Transition(node, tuple(map(head, flows)), (), awaited))
        elif node.kind is Kind.SUB_PROCESS and node.children:
            self._sub_process(node)
        elif node.kind in (Kind.TASK, Kind.CALL, Kind.SUB_PROCESS, Kind.AD_HOC):
            add_step(self._moves, node, self._drafts.get(node))
        else:
            for place, ticket in self._wiring.arrivals(node):
                self._pass(node, place, ticket)

    def _pass(self, node: Node, place: int, ticket: Ticket) -> None:
        """An event, or a gateway that waits for no other flow."""
        moves = self._moves
        mailbox = moves.awaited(node) if node.kind is Kind.CATCH else ()
        self.net.waiting |= dict.fromkeys([place] * len(mailbox), node)
        passing = Transition(node, (place, *mailbox), (), performs=True)
        throws = node.kind in (Kind.END, Kind.THROW) and node.trigger in THROWN
        if throws and (handlers := error_handlers(node, node.trigger, node.code)):
            for handler in handlers:
                if handler.interrupts or node.trigger == "error":
                    moves.interrupt(passing, handler)
                    continue
                moves.caught.add(handler)
                for gives in self._wiring.departures(handler):
                    moves.leave(replace(passing, gives=gives), ticket)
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
            moves.leave(passing, ticket)

    def _sub_process(self, node: Node) -> None:
        ready = self.net.place(node, "entered")
        for place, _ in self._moves.started(node):
            self.net.add(Transition(node, (place,), (ready,)))
        self._scope(node, ready)
        self._moves.may_be_interrupted(node, self.net.place(node, "running"))
