"""Partial-order reduction: of the transitions enabled together, fire only a persistent set.

A set is persistent if nothing that the other tokens can do, while it waits, interferes with it.
Firing only such sets keeps every deadlock, and every value that a check can see of the tracked
variables. So branches that have nothing to do with each other are followed one after the other.
"""

from collections import defaultdict
from functools import cache

from planner.conformance.diagram import Flow
from planner.conformance.game import Game, Marking, bits, members


class Reduction:
    def __init__(self, game: Game, tracked: frozenset[str]) -> None:
        self._game = game
        net = game.net
        nodes = (spot.target if isinstance(spot, Flow) else spot for spot in net.spots)
        self._rank = [net.rank.get(node, 0) for node in nodes]
        self._reads = [each.reads & tracked for each in net.transitions]
        self._writes = [each.writes & tracked for each in net.transitions]
        self._readers: defaultdict[str, int] = defaultdict(int)
        self._writers: defaultdict[str, int] = defaultdict(int)
        for number in range(len(net.transitions)):
            for variable in self._reads[number]:
                self._readers[variable] |= 1 << number
            for variable in self._writes[number]:
                self._writers[variable] |= 1 << number
        self._rivals = cache(self._find_rivals)
        self._clearing = [number for number, mask in enumerate(game.clears) if mask]
        self._doomed = dict.fromkeys(net.stops, 0)
        """The places whose token is bound to stop, with the rivals of all that it does before."""
        self._spread_doom()

    def persistent(self, marking: Marking, marked: int) -> list[int]:
        """The smallest set found, starting from the tokens that are earliest in the diagram."""
        best: list[int] = []
        tried = 0
        for place in sorted(marking, key=self._rank.__getitem__):
            if tried >> place & 1 or not self._moves_on(self._game.enabled([place], marked)):
                continue
            places, chosen = self._grown(1 << place, marked)
            if places == self._game.takes[chosen[0]]:
                return chosen
            tried |= places
            best = min(best or chosen, chosen, key=len)
        return best or self._game.enabled(marking, marked)

    def goes_alone(self, number: int, chosen: list[int], marked: int) -> bool:
        """Whether the transition's token is bound to stop, unseen by all other tokens.

        They can then be dropped: what they may do, they also do after another of the `chosen`.
        Otherwise each red task in a parallel block would double the number of markings.
        """
        game, takes = self._game, self._game.takes[number]
        if (rivals := self._doom(number)) is None:
            return False
        if any(game.net.transitions[each].guard is not None for each in chosen):
            return False
        others = [each for each in chosen if game.takes[each] == takes and self._doom(each) is None]
        held_up = game.held_up_by[takes.bit_length() - 1]
        rest = marked & ~takes
        return self._moves_on(others) and not rivals & game.future(rest, held_up).transitions

    def _moves_on(self, transitions: list[int]) -> bool:
        """One that cancels a sub-process hides what is left in it, so it cannot go first alone."""
        return any(not self._game.clears[each] for each in transitions)

    def _grown(self, places: int, marked: int) -> tuple[int, list[int]]:
        while True:
            chosen = self._game.enabled(members(places), marked)
            needed = places
            for number in chosen:
                needed |= self._game.takes[number]
            if needed == places:
                needed |= self._interfering(places, chosen, marked)
            if needed == places:
                return places, chosen
            places = needed

    def _interfering(self, places: int, chosen: list[int], marked: int) -> int:
        """The place of another token that may interfere, as a set of at most one."""
        game, rivals, held_up = self._game, 0, 0
        for number in chosen:
            rivals |= self._rivals(number)
        for place in members(places):
            held_up |= game.held_up_by[place]
        waiting = {each for place in members(places) for each in game.consumers[place]}
        waiting = {each for each in waiting.difference(chosen) if not held_up >> each & 1}
        if not (rivals or waiting):
            return 0
        future = game.future(marked & ~places, held_up)
        if threats := rivals & future.transitions:
            return 1 << future.cause_of_transition(threats)
        for number in waiting:
            missing = game.takes[number] & ~marked
            if not missing & ~future.places:
                awaited = missing or game.unless[number] & marked
                return 1 << future.cause_of_place(awaited)
        return 0

    def _find_rivals(self, number: int) -> int:
        game, rivals = self._game, 0
        for variable in self._reads[number]:
            rivals |= self._writers[variable]
        for variable in self._writes[number]:
            rivals |= self._writers[variable] | self._readers[variable]
        for place in members(game.gives[number]):
            rivals |= game.held_up_by[place] & ~self._held_up(game.takes[number])
        rivals |= bits(each for each in self._clearing if self._cuts_short(each, number))
        if game.clears[number] or game.unless[number]:
            unless = game.unless[number]
            rivals |= bits(
                each
                for each, (takes, gives) in enumerate(zip(game.takes, game.gives, strict=True))
                if self._cuts_short(number, each) or (gives & unless and not takes & unless)
            )
        return rivals

    def _held_up(self, places: int) -> int:
        held_up = 0
        for place in members(places):
            held_up |= self._game.held_up_by[place]
        return held_up

    def _cuts_short(self, clearing: int, other: int) -> bool:
        """Whether it matters if `other` still fires before its tokens are cleared."""
        game, clears = self._game, self._game.clears[clearing]
        lasting = self._writes[other] or game.gives[other] & ~clears
        return bool(game.takes[other] & clears and lasting)

    def _spread_doom(self) -> None:
        game = self._game
        for place in reversed(dict.fromkeys(each.takes[0] for each in game.net.transitions)):
            if place not in self._doomed:
                dooms = [self._doom(each) for each in game.consumers[place]]
                if None not in dooms:
                    self._doomed[place] = bits(n for doom in dooms for n in members(doom or 0))

    def _doom(self, number: int) -> int | None:
        """If its token is bound to stop: the rivals of this transition and of all after it."""
        game, transition = self._game, self._game.net.transitions[number]
        if len(transition.takes) > 1 or len(transition.gives) != 1:
            return None
        (source,), (target,) = transition.takes, transition.gives
        if target not in self._doomed or transition.unless or transition.clears:
            return None
        if game.held_up_by[source] & ~game.held_up_by[target]:
            return None
        return self._rivals(number) | self._doomed[target]
