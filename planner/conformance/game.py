"""The token game of a net. Sets of places and of transitions are the bits of integers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple, TypeAlias

from planner.conformance.net import Net, Spot

Marking: TypeAlias = tuple[int, ...]
"""The place of each token, sorted."""


def bits(members: Iterable[int]) -> int:
    mask = 0
    for member in members:
        mask |= 1 << member
    return mask


def members(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest


class Future(NamedTuple):
    """All that some tokens might bring about, each with a token that has a part in it."""

    transitions: int
    places: int
    cause_of_transition: dict[int, int]
    cause_of_place: dict[int, int]


class Game:
    def __init__(self, net: Net) -> None:
        self.net = net
        at: defaultdict[Spot | int, int] = defaultdict(int)
        for place, spot in enumerate(net.spots):
            at[place] = 1 << place
            at[spot] |= 1 << place

        @cache
        def places(spots: frozenset[Spot | int]) -> int:
            return bits(place for spot in spots for place in members(at[spot]))

        self.takes = [bits(each.takes) for each in net.transitions]
        self.gives = [bits(each.gives) for each in net.transitions]
        self.unless = [places(each.unless) for each in net.transitions]
        self.clears = [places(each.clears) for each in net.transitions]
        self.consumers: list[list[int]] = [[] for _ in net.spots]
        self.held_up_by = [0] * len(net.spots)
        for number, transition in enumerate(net.transitions):
            for place in transition.takes:
                self.consumers[place].append(number)
            for place in members(self.unless[number]):
                self.held_up_by[place] |= 1 << number
        self.future = lru_cache(maxsize=128)(self._future)

    def is_enabled(self, transition: int, marked: int) -> bool:
        takes = self.takes[transition]
        return marked & takes == takes and not marked & self.unless[transition]

    def enabled(self, places: Iterable[int], marked: int) -> list[int]:
        """The enabled transitions that take a token from one of the places."""
        candidates = dict.fromkeys(each for place in places for each in self.consumers[place])
        return [each for each in candidates if self.is_enabled(each, marked)]

    def fire(self, marking: Marking, number: int) -> Marking:
        """A mailbox holds one token at most, so that a sender in a loop has a finite graph."""
        transition, tokens = self.net.transitions[number], list(marking)
        for place in transition.takes:
            tokens.remove(place)
        if clears := self.clears[number]:
            tokens = [place for place in tokens if not clears >> place & 1]
        mailboxes = self.net.mailboxes
        given = (each for each in transition.gives if each not in mailboxes or each not in tokens)
        return tuple(sorted([*tokens, *given]))

    def _future(self, marked: int, held_up: int) -> Future:
        """An upper bound, got by letting no transition use up its tokens."""
        cause_of_place = {place: place for place in members(marked)}
        cause_of_transition: dict[int, int] = {}
        pending = list(cause_of_place)
        for place in pending:
            for number in self.consumers[place]:
                takes = self.takes[number]
                if (
                    marked & takes != takes
                    or held_up >> number & 1
                    or number in cause_of_transition
                ):
                    continue
                cause = cause_of_transition[number] = cause_of_place[place]
                marked |= self.gives[number]
                for given in self.net.transitions[number].gives:
                    if given not in cause_of_place:
                        cause_of_place[given] = cause
                        pending.append(given)
        return Future(bits(cause_of_transition), marked, cause_of_transition, cause_of_place)
