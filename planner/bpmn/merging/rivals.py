"""Flows that both sides drew for one purpose, under different ids.

No field of theirs clashes, but keeping both would split the process where neither side does.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from planner.bpmn.merging.conflicts import Conflict, both_connected, both_replaced
from planner.bpmn.merging.groups import linked_groups
from planner.bpmn.merging.schema import ENDS
from planner.bpmn.merging.tree import Key, Tree
from planner.bpmn.vocabulary import FLOW

_End: TypeAlias = tuple[str, Key]
"""Which end of a flow, and the node there."""
_Ends: TypeAlias = tuple[_End, ...]


class Rivalry(NamedTuple):
    losing_flows: set[Key]
    conflict: Conflict | None
    """None if the sides' edits of the old flow itself are reported as a conflict already."""


def rivalries(base: Tree, winner: Tree, loser: Tree) -> Iterator[Rivalry]:
    winning, losing = _Additions(base, winner, loser), _Additions(base, loser, winner)
    settled: set[Key] = set()
    for key, ends in _flows(base).items():
        if key not in winner and key not in loser:
            flows = losing.standing_in(ends) or losing.at_any(ends)
            if any(winning.meets(end) and losing.meets(end) for end in ends):
                settled |= flows
                yield Rivalry(flows, both_replaced(base, key))
        elif _clash(ends, winning.flows.get(key), losing.flows.get(key)) and (
            key in winner or winning.standing_in(ends)
        ):
            settled |= (flows := losing.standing_in(ends))
            yield Rivalry(flows, None)
    connected = {winning.flows[key] for key in winning.own}
    for key in losing.own:
        if key not in settled and losing.flows[key] in connected:
            yield Rivalry({key}, both_connected(loser, key))


class _Additions:
    """What only one side added, in linked groups, by the ends at which they meet older nodes."""

    def __init__(self, base: Tree, side: Tree, other: Tree) -> None:
        self._side = side
        self.flows = _flows(side)
        added = [key for key in side if key not in base and key not in other]
        self.own = [key for key in added if key in self.flows]
        numbers = {
            key: number for number, group in enumerate(linked_groups(side, added)) for key in group
        }
        self._at: dict[_End, dict[int, set[Key]]] = defaultdict(lambda: defaultdict(set))
        for key, ends in self.flows.items():
            for near, (_, far) in (ends, ends[::-1]):
                if (group := numbers.get(key, numbers.get(far))) is not None:
                    self._at[near][group].update([key] if key in numbers else [])

    def meets(self, end: _End) -> bool:
        return bool(self._at[end])

    def at_any(self, ends: _Ends) -> set[Key]:
        return {key for end in ends for flows in self._at[end].values() for key in flows}

    def standing_in(self, ends: _Ends) -> set[Key]:
        """The new flows of the groups that meet all of these ends that the side still has."""
        left = [self._at[end] for end in ends if end[1] in self._side]
        return {
            key
            for groups in left
            for group, flows in groups.items()
            if all(group in each for each in left)
            for key in flows
        }


def _flows(tree: Tree) -> dict[Key, _Ends]:
    return {
        key: tuple((end, node.reference(end)) for end in ENDS)
        for key, node in tree.items()
        if node.tag == FLOW
    }


def _clash(old: _Ends, one: _Ends | None, other: _Ends | None) -> bool:
    """Whether one side moved an end that the other moved elsewhere or removed with its flow."""
    if one is None or other is None:
        return old not in (one, other)
    return any(len(set(versions)) == 3 for versions in zip(old, one, other, strict=True))
