"""What happens to a token while it is on a flow: goals fall due, statuses are assumed."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeAlias

from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.fragments import Extent, extent
from planner.conformance.meaning import Meanings
from planner.conformance.net import Check, Spot, Transition
from planner.conformance.outcomes import branches, status_branches, way_to_split
from planner.conformance.paths import after, starts
from planner.conformance.report import Fault
from planner.formula import And
from planner.graphs import closure

Gate: TypeAlias = list[Callable[[Node, tuple[int, ...], tuple[int, ...]], Transition]]
"""The ways to move a token one stage along a flow."""


def spots_of(nodes: Iterable[Node]) -> frozenset[Spot]:
    spots = list(nodes)
    return frozenset([*spots, *(flow for node in spots for flow in node.incoming)])


def gates_of(scope: Node, order: list[Node], meanings: Meanings) -> dict[Flow, list[Gate]]:
    """A flow's gates come in this order: giving up, goals, fresh objects, start statuses."""
    gates: defaultdict[Flow, list[Gate]] = defaultdict(list)
    usual = _usual_flows(starts(scope), _failing_flows(order, meanings))
    extents = extents_of(scope, order, meanings) if scope.fragments else {}
    for flow in _giving_up(order, usual):
        around = [each for each, where in extents.items() if flow in where.exceptions]
        excused: frozenset[Node | Fragment] = frozenset([*scope.outwards(), *around])
        gates[flow].append([partial(Transition, gives_up=excused)])
    for fragment, where in extents.items():
        check = Check(Fault.GOAL, fragment, And(meanings[fragment].goal))
        inside = spots_of(where.nodes).difference(where.entries).union(where.exits)
        for flow in where.exits if meanings[fragment].goal else ():
            last_out = partial(Transition, check=check, unless=inside - {flow})
            gates[flow].append([Transition, last_out])
    for fragment, where in extents.items():
        meaning = meanings[fragment]
        check = Check(Fault.START, fragment, And(meaning.start))
        for flow in where.entries:
            if meaning.fresh and flow.target is where.entries[0].target:
                gates[flow].append([partial(Transition, sets=dict(meaning.fresh))])
            if meaning.start:
                gates[flow].append([partial(Transition, check=check, assumes=meaning.chosen)])
    return gates


def extents_of(scope: Node, order: list[Node], meanings: Meanings) -> dict[Fragment, Extent]:
    """Where each inline fragment of the scope begins and ends."""
    failing = _failing_flows(order, meanings)
    usual = _usual_flows(starts(scope), failing)
    extents = {}
    for fragment in scope.fragments:
        first = [node for node in order if node.sam.get("partOf") == fragment.id][:1]
        entries = {flow for node in first for flow in node.incoming}
        # A fragment may itself handle an exception, and then that is its usual way.
        own = usual if entries & usual else usual | entries | _usual_flows(first, failing)
        extents[fragment] = extent(fragment, order, own, meanings)
    return extents


def _failing_flows(order: list[Node], meanings: Meanings) -> set[Flow]:
    failing: set[Flow] = set()
    surviving: set[Flow] = set()
    for task in order:
        meaning = meanings[task]
        failing.update(*status_branches(task, meanings).values())
        if meaning.action and (way := way_to_split(task, meanings)) is not None:
            for number, flows in enumerate(
                branches(task, way[-1].target if way else task, meanings)
            ):
                (failing if number in meaning.fails else surviving).update(flows)
    return failing - surviving


def _usual_flows(firsts: list[Node], failing: set[Flow]) -> set[Flow]:
    """The flows that a run can take from there with no boundary event and no failing outcome."""
    flows = {flow for node in firsts for flow in node.outgoing}
    return closure(flows - failing, lambda flow: set(flow.target.outgoing) - failing)


def _giving_up(order: list[Node], usual: set[Flow]) -> list[Flow]:
    """The flows by which the handling of an exception ends or goes on, rather than goes back."""
    found = []
    for node in order:
        for flow in node.outgoing:
            if flow in usual:
                continue
            leaves = flow.target.kind is Kind.END or not usual.isdisjoint(flow.target.outgoing)
            if leaves and node not in closure([flow.target], after):
                found.append(flow)
    return found
