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


def reverse_postorder(seeds: Iterable[T], successors: Callable[[T], Iterable[T]]) -> list[T]:
    """All that the seeds reach, each before its successors but for edges that close a cycle."""
    finished: list[T] = []
    found: set[T] = set()
    for seed in seeds:
        way = [] if seed in found else [(seed, iter(successors(seed)))]
        found.add(seed)
        while way:
            for each in way[-1][1]:
                if each not in found:
                    found.add(each)
                    way.append((each, iter(successors(each))))
                    break
            else:
                finished.append(way.pop()[0])
    return finished[::-1]


def _breadth_first(seeds: Iterable[T], neighbours: Callable[[T], Iterable[T]]) -> list[T]:
    order = list(seeds)
    found = set(order)
    for node in order:
        for each in neighbours(node):
            if each not in found:
                found.add(each)
                order.append(each)
    return order
