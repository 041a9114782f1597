"""Which flows a node takes tokens from, and which it puts them on."""

from collections.abc import Sequence
from itertools import combinations

from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.net import Spot
from planner.conformance.paths import before
from planner.graphs import closure

WIDEST_CHOICE = 8
"""An inclusive choice among n flows has 2^n results."""


def too_wide(node: Node) -> bool:
    joined = node.incoming if node.kind is Kind.OR else []
    return max(len(joined), len(_optional(node))) > WIDEST_CHOICE


def ways_out(node: Node) -> list[tuple[Flow, ...]]:
    """Conditions are not evaluated: each may be true or false, but some flow is always taken."""
    if node.kind is Kind.XOR:
        return [(flow,) for flow in node.outgoing]
    if not (optional := _optional(node)):
        return [tuple(node.outgoing)]
    default = tuple(flow for flow in node.outgoing if flow.default)
    always = tuple(flow for flow in node.outgoing if flow not in optional and not flow.default)
    ways = [always + chosen for chosen in _subsets(optional)]
    return [*ways, always + default] if always or default else ways


def inclusive_joins(node: Node) -> list[tuple[tuple[Flow, ...], frozenset[Spot]]]:
    """Each set of flows that an inclusive gateway can join, with the spots that it waits for.

    As in BPMN 2.0, 13.3.3, it waits for tokens that can reach an empty flow but no full one.
    """
    upstream = {flow: _upstream(flow) for flow in node.incoming}
    joins = []
    for full in _subsets(node.incoming):
        awaited = frozenset[Spot]().union(*(upstream[f] for f in node.incoming if f not in full))
        joins.append((full, awaited.difference(*(upstream[flow] for flow in full))))
    return joins


def _upstream(flow: Flow) -> set[Spot]:
    join = flow.target
    nodes = closure([flow.source], lambda node: [] if node is join else before(node)) - {join}
    spots: set[Spot] = {flow, *nodes, *(each for node in nodes for each in node.incoming)}
    # A handler that ends the whole process at once leaves the join no time to go on without it.
    for event in (event for node in nodes for event in node.boundaries):
        spots.update(
            each for each in event.outgoing if each.target.trigger in ("terminate", "error")
        )
        spots.update(
            each.target for each in event.outgoing if each in spots and each.target.kind is Kind.END
        )
    return spots


def _optional(node: Node) -> list[Flow]:
    if node.kind in (Kind.XOR, Kind.AND) or any(flow.outcomes for flow in node.outgoing):
        return []
    inclusive = node.kind is Kind.OR
    return [flow for flow in node.outgoing if (inclusive or flow.conditional) and not flow.default]


def _subsets(flows: Sequence[Flow]) -> list[tuple[Flow, ...]]:
    return [chosen for size in range(len(flows)) for chosen in combinations(flows, size + 1)]
