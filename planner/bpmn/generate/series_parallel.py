"""Series-parallel decomposition of the order of some blocks.

Where the order does not fit nested blocks, orderings are added, but no block is made to wait for a
red one that the plan has after it. That keeps red tasks truthful: when one fails, every step that
the plan has before it is done or can still run.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import TypeAlias

from planner.bpmn.generate.precedence import Precedence
from planner.graphs import connected_groups

Group: TypeAlias = list[int]
"""Positions of blocks, in the plan's order."""
Stage: TypeAlias = list[Group]
"""Either one block, or several groups that may run in parallel."""

_MOST_TRIED = 16
"""Comparing only so many cuts keeps long runs from taking quadratic time."""


def stages(items: Group, order: Precedence) -> list[Stage]:
    """The stages which, one after the other, take the items."""
    found = []
    pending = [items] if items else []
    while pending:
        stretch = pending.pop()
        groups = _independent_groups(stretch, order) if len(stretch) > 1 else [stretch]
        if len(stretch) == 1 or len(groups) > 1:
            found.append(groups)
        else:
            pending += reversed(_clean_cuts(stretch, order) or _cheapest_cut(stretch, order))
    return found


def _independent_groups(items: Group, order: Precedence) -> list[Group]:
    """The finest split into groups with no ordering between them."""
    inside = set(items)
    groups = connected_groups(
        items, lambda item: inside.intersection((*order.before[item], *order.after[item]))
    )
    return [sorted(group) for group in groups]


def _clean_cuts(items: Group, order: Precedence) -> list[Group]:
    """The stretches between the places where a cut adds no ordering, if there are any."""
    clean = []
    head = common = _bit_set(items)
    for place in range(len(items) - 1, 0, -1):
        head ^= 1 << items[place]
        common &= order.earlier[items[place]]
        if common == head:
            clean.append(place)
    bounds = [0, *reversed(clean), len(items)] if clean else []
    return [items[start:end] for start, end in pairwise(bounds)]


def _cheapest_cut(items: Group, order: Precedence) -> list[Group]:
    """A head and a tail, of which one falls apart, with the shortest longest way through both.

    Among equals it is a cut between objects, and the one that adds the smallest share of orderings.
    """
    ends = _longest_ways(items, order.before, order)
    rests = _longest_ways(items[::-1], order.after, order)
    heads = list(accumulate(map(ends.__getitem__, items), max))
    tails = list(accumulate(map(rests.__getitem__, reversed(items)), max))[::-1]
    head_groups = _group_counts(items, order.before)
    tail_groups = _group_counts(items[::-1], order.after)[::-1]
    places = range(1, len(items))
    useful = [at for at in places if head_groups[at - 1] > 1 or tail_groups[at] > 1] or places
    shortest = min(heads[at - 1] + tails[at] for at in useful)
    best = [at for at in useful if heads[at - 1] + tails[at] == shortest]
    objects = [order.blocks[item].objects for item in items]
    best = [at for at in best if objects[at - 1] != objects[at]] or best
    cuts = [[items[:at], items[at:]] for at in best[:: 1 + len(best) // _MOST_TRIED]]
    if shortest > heads[-1]:
        cuts += _shared_work_first(items, ends, order)
    if len(cuts) == 1:
        return cuts[0]

    def cost(cut: list[Group]) -> tuple[int, float]:
        head, tail = cut
        bits = _bit_set(head)
        ordered = sum((order.earlier[item] & bits).bit_count() for item in tail)
        length = max(map(ends.__getitem__, head)) + max(map(rests.__getitem__, tail))
        return length, -ordered / (len(head) * len(tail))

    return min(cuts, key=cost)


def _shared_work_first(items: Group, ends: dict[int, int], order: Precedence) -> Iterator[Stage]:
    """The cut after the earliest steps that other objects wait for, such as on master data."""
    blocks = order.blocks
    awaited = {other for item in items for other in order.awaited_by(item) if other in ends}
    for latest in sorted({ends[item] for item in awaited})[:_MOST_TRIED]:
        bits = 0
        for item in awaited:
            if ends[item] <= latest:
                bits |= order.earlier[item] | 1 << item
        red = max((item for item in items if bits >> item & 1 and blocks[item].may_fail), default=0)
        bits |= (1 << red) - 1
        tail = [item for item in items if not bits >> item & 1]
        if len(_independent_groups(tail, order)) > 1:
            yield [[item for item in items if bits >> item & 1], tail]
            return


def _longest_ways(
    items: Group, neighbours: Sequence[Iterable[int]], order: Precedence
) -> dict[int, int]:
    """For each item, the most steps on a way to it through the items listed before it."""
    ways: dict[int, int] = {}
    for item in items:
        longest = max((ways.get(other, 0) for other in neighbours[item]), default=0)
        ways[item] = longest + order.blocks[item].length
    return ways


def _group_counts(items: Group, neighbours: Sequence[Iterable[int]]) -> list[int]:
    """For each item, into how many independent groups the items up to it fall."""
    leaders: dict[int, int] = {}
    counts, count = [], 0
    for item in items:
        leaders[item] = item
        count += 1
        for neighbour in neighbours[item]:
            other = neighbour
            while leaders.get(other, item) != item:
                count -= leaders[other] == other
                leaders[other], other = item, leaders[other]
        counts.append(count)
    return counts


def _bit_set(items: Group) -> int:
    return sum(1 << item for item in items)
