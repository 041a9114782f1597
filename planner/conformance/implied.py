"""Draws in what BPMN only implies, so that the rest of the check need not know of it."""

from planner.conformance.diagram import Diagram, Flow, Kind, Node

_NEVER_FIRST = (Kind.BOUNDARY, Kind.EVENT_SUB_PROCESS)


def add_implied(diagram: Diagram) -> None:
    """Doing so again changes only what was added to the diagram since."""
    for scope in list(diagram.nodes()):
        if scope.children or scope.kind is Kind.PROCESS:
            _join_links(scope)
            _add_start(scope)
            _add_ends(scope)
            _add_splits(scope)


def _added(scope: Node, kind: Kind, id_: str = "") -> Node:
    scope.children.append(node := Node(id_, kind, parent=scope))
    return node


def _join_links(scope: Node) -> None:
    links = [node for node in scope.children if node.trigger == "link"]
    catches = {node.code: node for node in links if node.kind is Kind.CATCH}
    for node in links:
        if node.kind is Kind.THROW and node.code in catches and not _is_joined(node):
            Flow("", node, catches[node.code]).connect()


def _is_joined(link: Node) -> bool:
    return any(not flow.id for flow in link.outgoing)


def _add_start(scope: Node) -> None:
    """Without a start event, all nodes that no flow enters begin at once."""
    if all(node.kind is not Kind.START for node in scope.children):
        loose = [node for node in scope.children if not node.incoming and node.trigger != "link"]
        start = _added(scope, Kind.START)
        for node in loose:
            if node.kind not in _NEVER_FIRST:
                Flow("", start, node).connect()


def _add_ends(scope: Node) -> None:
    for node in list(scope.children):
        if not node.outgoing and node.kind is not Kind.END:
            Flow("", node, _added(scope, Kind.END)).connect()


def _add_splits(scope: Node) -> None:
    """A fragment's goal falls due on one flow, before its last node sends tokens several ways."""
    for node in list(scope.children):
        by_choice = node.kind is Kind.XOR or any(flow.outcomes for flow in node.outgoing)
        if "partOf" in node.sam and node.outgoing[1:] and not by_choice:
            split = _added(
                scope, node.kind if node.kind in (Kind.AND, Kind.OR) else Kind.THROW, node.id
            )
            split.outgoing, node.outgoing = node.outgoing, []
            for flow in split.outgoing:
                flow.source = split
            Flow("", node, split).connect()
