"""Where a fragment that was inserted inline begins and ends, after whatever users did to it."""

from dataclasses import dataclass

from planner.conformance.diagram import Flow, Fragment, Kind, Node
from planner.conformance.meaning import Meanings
from planner.conformance.paths import after, before
from planner.graphs import closure


@dataclass(frozen=True)
class Extent:
    """The last token to leave `nodes` by one of the `exits` must find the goal reached."""

    nodes: set[Node]
    entries: list[Flow]
    exits: list[Flow]
    exceptions: set[Flow]


def extent(fragment: Fragment, order: list[Node], usual: set[Flow], meanings: Meanings) -> Extent:
    """`order` has the scope's reachable nodes, and `usual` its flows that no exception leads to."""
    rank = {node: number for number, node in enumerate(order)}
    members = {
        node
        for node in order
        if node.sam.get("partOf") == fragment.id
        and node.kind not in (Kind.START, Kind.END)
        and any(flow in usual for flow in node.outgoing)
    }
    members |= _added_at_the_end(members, fragment, meanings)
    later = closure(members, lambda node: (n for n in after(node) if rank[n] > rank[node]))
    earlier = closure(members, lambda node: (n for n in before(node) if _precedes(n, node, rank)))
    inside = later & earlier
    returning = closure(inside, before)
    entries, exits = [], []
    for node in sorted(inside, key=rank.__getitem__):
        entries += [flow for flow in node.incoming if flow in usual and flow.source not in inside]
        leaving = [flow for flow in node.outgoing if flow in usual and flow.target not in inside]
        last = not any(n in inside and rank[n] > rank[node] for n in after(node))
        if last:
            exits += leaving
        elif node.kind in (Kind.XOR, Kind.OR):
            exits += [flow for flow in leaving if flow.target not in returning]
    aside = closure(inside, lambda node: _aside(node, exits))
    nodes = inside | (aside & returning) | _handlers(inside, usual)
    return Extent(nodes, entries, exits, {flow for node in nodes for flow in node.outgoing} - usual)


def _precedes(one: Node, other: Node, rank: dict[Node, int]) -> bool:
    return one in rank and rank[one] < rank[other]


def _aside(node: Node, exits: list[Flow]) -> list[Node]:
    return [flow.target for flow in node.outgoing if flow not in exits] + node.boundaries


def _handlers(inside: set[Node], usual: set[Flow]) -> set[Node]:
    def unusual(node: Node) -> list[Node]:
        targets = (flow.target for flow in node.outgoing if flow not in usual)
        return [n for n in targets if usual.isdisjoint(n.incoming)] + node.boundaries

    return closure(inside, unusual)


def _added_at_the_end(members: set[Node], fragment: Fragment, meanings: Meanings) -> set[Node]:
    """Steps placed by hand right after the fragment count as its own if they serve its goal."""
    goal, added = set(meanings[fragment].goal), set()
    for member in members:
        node, passed = member, []
        while len(node.outgoing) == 1:
            node = node.outgoing[0].target
            if node.kind is not Kind.TASK or node.incoming[1:] or "partOf" in node.sam:
                break
            passed.append(node)
            action = meanings[node].action
            if action and any(goal.intersection(outcome) for outcome in action.outcomes):
                added.update(passed)
            if node is member:
                break
    return added
