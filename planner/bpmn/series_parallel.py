"""Series-parallel decomposition of a partial order.

The items are the numbers from 0, in an order that respects the partial order. `earlier[item]` is
the bit set of all items that must stand before it. Where the order is not series-parallel,
orderings are added, and always from a lower number to a higher one. That keeps red tasks truthful:
when one fails, every step that the plan has before it is done or can still run.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeAlias

Group: TypeAlias = list[int]


def stages(items: Group, earlier: Sequence[int]) -> list[list[Group]]:
    """A series of stages, each either one item or several groups that may run in parallel."""
    found = []
    pending = [items] if items else []
    while pending:
        stretch = pending.pop()
        groups = _independent_groups(stretch, earlier) if len(stretch) > 1 else [stretch]
        if len(stretch) == 1 or len(groups) > 1:
            found.append(groups)
        else:
            pending.extend(reversed(_cut(stretch, earlier)))
    return found


def _independent_groups(items: Group, earlier: Sequence[int]) -> list[Group]:
    """The finest split into groups with no ordering between them."""
    inside = _bit_set(items)
    groups: list[int] = []
    seen = 0
    for item in items:
        joined = earlier[item] & inside | 1 << item
        if joined & seen:
            joined |= sum(group for group in groups if group & joined)
            groups = [group for group in groups if not group & joined]
        groups.append(joined)
        seen |= joined
    return sorted(_members(group) for group in groups)


def _cut(items: Group, earlier: Sequence[int]) -> list[Group]:
    """Cut wherever that adds no ordering, or else once, where it adds the smallest share."""
    clean = []
    head = common = _bit_set(items)
    for place in range(len(items) - 1, 0, -1):
        head ^= 1 << items[place]
        common &= earlier[items[place]]
        if common == head:
            clean.append(place)
    cuts = clean[::-1] or [_cheapest_cut(items, earlier)]
    return [items[start:end] for start, end in pairwise([0, *cuts, len(items)])]


def _cheapest_cut(items: Group, earlier: Sequence[int]) -> int:
    def share_ordered(place: int) -> float:
        head = _bit_set(items[:place])
        ordered = sum((earlier[item] & head).bit_count() for item in items[place:])
        return ordered / (place * (len(items) - place))

    # A sample of places keeps long runs from taking quadratic time.
    stride = 1 + len(items) // 16
    return max(range(stride, len(items), stride), key=share_ordered)


def _bit_set(items: Group) -> int:
    return sum(1 << item for item in items)


def _members(bits: int) -> Group:
    members = []
    while bits:
        members.append(bits.bit_length() - 1)
        bits ^= 1 << members[-1]
    return members[::-1]
