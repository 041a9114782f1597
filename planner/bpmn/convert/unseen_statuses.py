"""Gateways that may read an outdated status, since the engine keeps its change from them."""

from collections.abc import Iterator
from itertools import permutations

from planner.bpmn.convert.engines import Engine
from planner.bpmn.convert.obstacles import Obstacle, obstacle
from planner.bpmn.convert.reading import Reading
from planner.conformance.diagram import Kind, Node
from planner.conformance.paths import after
from planner.conformance.wording import title
from planner.formula import variables_of
from planner.graphs import closure


def unseen_statuses(reading: Reading, engine: Engine) -> Iterator[Obstacle]:
    meanings = reading.meanings
    read: dict[Node, set[str]] = {}
    for flow, when in meanings.when.items():
        read.setdefault(flow.source, set()).update(variables_of(when))
    if not read:
        return
    written = {
        node: {fact.variable for fact in meanings[node].fresh}
        if node.children
        else meanings.may_change(node)
        for node in reading.nodes
    }
    for gateway, variables in read.items():
        for step in (node for node, changed in written.items() if changed & variables):
            if reason := _why_unseen(step, gateway, engine):
                claim = f"{title(gateway)} may miss the status that {title(step)} sets"
                yield obstacle(gateway, f"{claim}, since {reason}.")
                break


def _why_unseen(step: Node, gateway: Node, engine: Engine) -> str:
    if step.process is not gateway.process:
        return "each pool has its own data"
    if engine.shares_variables:
        return ""
    around_gateway = {each.parent: each for each in gateway.outwards()}
    for inner in (each for each in step.outwards() if each.parent):
        if inner.parent in around_gateway and _side_by_side(inner, around_gateway[inner.parent]):
            return f"{engine.title} gives each parallel branch its own data"
        if inner is not step and _loses_data(inner, around_gateway):
            return f"{engine.title} does not keep all data of {title(inner)} when that ends"
    return ""


def _ways_apart(node: Node) -> list[list[Node]]:
    """The first nodes of branches that may run at once from here."""
    beside = [[event] for event in node.boundaries if not event.interrupts]
    if node.kind in (Kind.AND, Kind.OR):
        return [[flow.target] for flow in node.outgoing]
    return [*beside, [node]]


def _side_by_side(one: Node, other: Node) -> bool:
    """Whether two nodes of a scope are on branches of one fork, with neither after the other."""
    assert one.parent
    for fork in one.parent.children:
        if not (ways := _ways_apart(fork))[1:]:
            continue
        branches = [_ahead(firsts, fork) for firsts in ways]
        apart = any(one in a and other in b for a, b in permutations(branches, 2))
        if apart and other not in _ahead([one], fork) and one not in _ahead([other], fork):
            return True
    return False


def _ahead(firsts: list[Node], fork: Node) -> set[Node]:
    """The nodes that a run can reach before it comes to the fork again."""
    return closure(firsts, lambda node: [] if node is fork else after(node))


def _loses_data(sub_process: Node, around_gateway: dict[Node | None, Node]) -> bool:
    """Whether a run may reach the gateway with the data of just one branch inside, or of none."""
    assert sub_process.parent
    ends = [each for each in sub_process.children if each.kind is Kind.END]
    forks = any(_ways_apart(each)[1:] for each in sub_process.descendants())
    if forks and sum(each.trigger != "error" for each in ends) > 1:
        return True
    for event in sub_process.boundaries:
        ahead = closure([event], after)
        goes_on = around_gateway.get(sub_process.parent) in ahead or (
            sub_process.parent.parent and any(each.kind is Kind.END for each in ahead)
        )
        if goes_on and (forks or event.trigger != "error"):
            return True
    return False
