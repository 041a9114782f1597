"""Splits on statuses (`sam:when`): which flows a run may take in which states."""

from collections.abc import Iterator, Mapping, Sequence

from planner.conformance.diagram import Flow, Kind, Node
from planner.conformance.gateways import ways_out
from planner.formula import And, Fact, Formula, Not, Statuses


def guarded_ways(
    node: Node, flows: Sequence[Flow] | None, when: Mapping[Flow, Formula]
) -> Iterator[tuple[tuple[Flow, ...], Formula | None]]:
    """Each set of flows that may be taken together, with what must hold for that.

    `flows` are those that an outcome leaves open, of which one is taken. Some way is open in every
    state: the last has no flow, if runs may be left without one.
    """
    if flows is None and node.kind is not Kind.XOR:
        marked = [flow for flow in node.outgoing if flow in when]
        ways = ways_out(node)
        for way in [*ways, *[()] * all(set(way).intersection(marked) for way in ways)]:
            yield way, And(tuple(when[each] if each in way else Not(when[each]) for each in marked))
        return
    flows = flows or node.outgoing
    otherwise = And(tuple(Not(when[flow]) for flow in flows if flow in when))
    for flow in flows:
        yield (flow,), when.get(flow, None if flow.outcomes else otherwise)
    if all(flow in when for flow in flows):
        yield (), otherwise


def truth(formula: Formula, values: Statuses) -> bool | None:
    """Whether the formula holds, or None if that depends on variables that `values` lacks."""
    if isinstance(formula, Fact):
        return values[formula.variable] == formula.value if formula.variable in values else None
    if isinstance(formula, Not):
        inner = truth(formula.operand, values)
        return None if inner is None else not inner
    deciding = not isinstance(formula, And)
    found = {truth(operand, values) for operand in formula.operands}
    return deciding if deciding in found else None if None in found else not deciding
