"""Which way each node of a graph with loops is passed, and what stands to the left of what."""

from collections.abc import Sequence
from typing import NamedTuple

from planner.graphs import reverse_postorder

RIGHTWARD, LEFTWARD = 1, -1


class Stand(NamedTuple):
    """Nodes sort from left to right by their `key`."""

    key: tuple[int, ...]
    direction: int


def stands(successors: Sequence[Sequence[int]]) -> list[Stand]:
    """Nodes that lead on to an end are passed rightward.

    Those that only lead back are passed against the node that they return to, and stand just after
    it. So are the steps on a way back within a way back, which thus run rightward again.
    """
    entered = {target for targets in successors for target in targets}
    seeds = sorted(range(len(successors)), key=entered.__contains__)
    # An imagined root leads to every node, and the walk takes its last successor first.
    order = reverse_postorder(-1, lambda node: successors[node] if node >= 0 else seeds[::-1])[1:]
    ranks = {node: rank for rank, node in enumerate(order)}
    found: dict[int, Stand] = {}
    for node in reversed(order):
        if not successors[node] or any(target in found for target in successors[node]):
            found[node] = Stand((ranks[node], 0), RIGHTWARD)
    while waiting := [node for node in reversed(order) if node not in found]:
        heads: dict[int, Stand] = {}
        for node in waiting:
            reached = (heads.get(target) or found.get(target) for target in successors[node])
            head = max(filter(None, reached), default=None)
            if head and head.key[0] > ranks[node]:
                # It enters a way back from outside the loop.
                found[node] = Stand((ranks[node], 0), RIGHTWARD)
            elif head:
                heads[node] = head
        for node, (key, direction) in heads.items():
            found[node] = Stand((*key[:-1], direction * (len(order) - ranks[node]), 0), -direction)
        if not any(node in found for node in waiting):
            found.update((node, Stand((ranks[node], 0), RIGHTWARD)) for node in waiting)
    return [found[node] for node in range(len(successors))]
