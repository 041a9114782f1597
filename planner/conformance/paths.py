"""Where flows lead within one process or sub-process, whatever the tokens do."""

from collections import Counter

from planner.conformance.diagram import Kind, Node
from planner.graphs import closure


def after(node: Node) -> list[Node]:
    return [flow.target for flow in node.outgoing] + node.boundaries


def before(node: Node) -> list[Node]:
    return [flow.source for flow in node.incoming] + ([node.host] if node.host else [])


def starts(scope: Node) -> list[Node]:
    return [node for node in scope.children if node.kind is Kind.START]


def may_repeat(node: Node) -> bool:
    """Whether the node, or a sub-process around it, is in a loop."""
    return any(each.repeats or each in closure(after(each), after) for each in node.outwards())


def in_order(scope: Node) -> list[Node]:
    """The reachable nodes, each after those before it unless by a loop, a branch at a time."""
    firsts = starts(scope)
    forward = _without_loops(firsts)
    waiting = Counter(target for targets in forward.values() for target in targets)
    ready, order = [node for node in reversed(firsts) if not waiting[node]], []
    while ready:
        order.append(node := ready.pop())
        for target in reversed(forward[node]):
            waiting[target] -= 1
            if not waiting[target]:
                ready.append(target)
    return order


def _without_loops(firsts: list[Node]) -> dict[Node, list[Node]]:
    forward: dict[Node, list[Node]] = {}
    for first in firsts:
        if first in forward:
            continue
        forward[first] = []
        path = {first: iter(after(first))}
        while path:
            node = next(reversed(path))
            target = next(path[node], None)
            if target is None:
                del path[node]
            elif target not in path:
                forward[node].append(target)
                if target not in forward:
                    forward[target] = []
                    path[target] = iter(after(target))
    return forward
