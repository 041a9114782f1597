"""Parallel blocks in loops, for an engine whose joins count the tokens of earlier rounds.

Such a block becomes a sub-process, of which each round has a new instance.
"""

from collections.abc import Iterator
from itertools import product

from planner.bpmn import vocabulary as v
from planner.bpmn.convert.document import Document
from planner.bpmn.vocabulary import BPMN
from planner.conformance.diagram import Kind, Node, read_diagram
from planner.conformance.paths import after, before
from planner.graphs import closure
from planner.limits import Limits

_PARALLEL = (Kind.AND, Kind.OR)


def is_repeated_join(node: Node) -> bool:
    return node.kind in _PARALLEL and len(node.incoming) > 1 and node in closure(after(node), after)


def enclose_repeated_blocks(document: Document, limits: Limits) -> None:
    while block := max(_blocks(document, limits), key=len, default=None):
        fork, *_, join = block
        for end in (document[node.id] for node in block if node.trigger == "terminate"):
            # It must still end the process, as an error without a handler does.
            for definition in end.findall(f"{BPMN}terminateEventDefinition"):
                definition.tag = f"{BPMN}errorEventDefinition"
        document.enclose(
            [document[node.id] for node in block],
            document[fork.incoming[0].id],
            document[join.outgoing[0].id],
            "Parallel steps",
        )


def _blocks(document: Document, limits: Limits) -> Iterator[list[Node]]:
    """The nodes from a fork to a repeated join, if no other flow enters or leaves them."""
    if next(document.root.iter(*v.tags("parallelGateway inclusiveGateway")), None) is None:
        return
    for scope in read_diagram(document.text(), limits.nesting).nodes():
        forks = [node for node in scope.children if node.kind in _PARALLEL and node.outgoing[1:]]
        for join, fork in product(filter(is_repeated_join, scope.children), forks):
            inside = _up_to(fork, join)
            is_closed = all(each in inside for node in inside - {fork} for each in before(node))
            has_one_way = len(fork.incoming) == len(join.outgoing) == 1 and join in inside
            ends_scope = scope.parent and any(node.trigger == "terminate" for node in inside)
            leads_out = inside.isdisjoint([*before(fork), *after(join)])
            if is_closed and has_one_way and leads_out and not ends_scope:
                between = [node for node in scope.children if node in inside]
                yield [fork, *(node for node in between if node not in (fork, join)), join]


def _up_to(first: Node, last: Node) -> set[Node]:
    return closure([first], lambda node: [] if node is last else after(node))
