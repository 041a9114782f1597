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


class _Share(NamedTuple):
    """What follows from one token alone. Each of the `borders` needs more, or may be held up."""

    transitions: int
    places: int
    borders: frozenset[int] = frozenset()


class Future(NamedTuple):
    """All that some tokens might bring about. Each share has a token that has a part in it."""

    transitions: int
    places: int
    shares: list[tuple[int, _Share]]

    def cause_of_transition(self, transitions: int) -> int:
        return next(token for token, share in self.shares if share.transitions & transitions)

    def cause_of_place(self, places: int) -> int:
        return next(token for token, share in self.shares if share.places & places)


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
        self._share = lru_cache(maxsize=2048)(self._find_share)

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
        """An upper bound, got by letting no transition use up its tokens.

        Most tokens wait while one moves, so their shares are known from the marking before.
        """
        shares = [(token, self._share(token)) for token in members(marked)]
        transitions = places = 0
        passed: set[int] = set()
        for token, share in shares:
            transitions |= share.transitions
            places |= share.places
            for number in share.borders - passed:
                if places & self.takes[number] == self.takes[number] and not held_up >> number & 1:
                    passed.add(number)
                    shares.append((token, _Share(1 << number, 0)))
                    shares += [(token, self._share(x)) for x in self.net.transitions[number].gives]
        return Future(transitions, places, shares)

    def _find_share(self, token: int) -> _Share:
        reached, fired, borders = [token], set(), set()
        seen = {token}
        for place in reached:
            for number in self.consumers[place]:
                transition = self.net.transitions[number]
                if transition.unless or not seen.issuperset(transition.takes):
                    borders.add(number)
                elif number not in fired:
                    fired.add(number)
                    reached += [each for each in transition.gives if each not in seen]
                    seen.update(transition.gives)
        return _Share(bits(fired), bits(seen), frozenset(borders - fired))
