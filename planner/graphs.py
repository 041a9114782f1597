"""Walks over any graph that is given by the neighbours of each node."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")


def closure(seeds: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> set[T]:
    """The seeds, and all that can be reached from them."""
    return set(_breadth_first(seeds, neighbours))


def connected_groups(
    nodes: Iterable[T], neighbours: Callable[[T], Iterable[T]]
) -> Iterator[list[T]]:
    """In the order of their first nodes. Being neighbours must be mutual."""
    grouped: set[T] = set()
    for node in nodes:
        if node not in grouped:
            group = _breadth_first([node], neighbours)
            grouped.update(group)
            yield group


def reverse_postorder(root: T, successors: Callable[[T], Iterable[T]]) -> list[T]:
    """The nodes that the root reaches. Only an edge that closes a cycle leads backwards."""
    order, seen = [], {root}
    stack = [(root, list(successors(root)))]
    while stack:
        node, waiting = stack[-1]
        if not waiting:
            order.append(node)
            stack.pop()
        elif (following := waiting.pop()) not in seen:
            seen.add(following)
            stack.append((following, list(successors(following))))
    return order[::-1]


def _breadth_first(seeds: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> list[T]:
    order = list(seeds)
    found = set(order)
    for node in order:
        for each in neighbours(node):
            if each not in found:
                found.add(each)
                order.append(each)
    return order
