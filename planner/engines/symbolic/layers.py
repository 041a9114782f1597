"""Sets of search states: those that can be reached, and those within each distance of a goal."""

from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Callable
from typing import TypeAlias

from planner.engines.symbolic.encoding import Assignment, Encoding, States

Check: TypeAlias = Callable[[], None]
"""Raises `CutOff` when time or memory has run out."""


def reachable(encoding: Encoding, check: Check) -> States:
    """The search states that some run reaches, and the same with fewer actions available.

    Including the latter adds no statuses, and saves recording which ways lead to them.
    """
    while not encoding.reached_all:
        before = encoding.reached
        for _, guard, updates in encoding.transitions:
            check()
            for update in updates:
                encoding.reached |= update.after(encoding.reached, guard)
        encoding.reached_all = encoding.reached == before
    return encoding.reached


class Layers(ABC):
    """`within[d]` holds the reachable states at most d steps from the goal. It grows on demand."""

    strong_within: list[States]
    only_weak: States
    """The reachable states that are known to have no strong solution."""

    def __init__(self, encoding: Encoding, goal: States) -> None:
        self.encoding = encoding
        self.within = [goal]
        self._complete = False

    def distance(self, state: Assignment, check: Check) -> int | None:
        while not self.within[-1].eval(state):
            if not self._grow(check):
                return None
        return bisect_left(self.within, True, key=lambda layer: layer.eval(state))

    def all(self, check: Check) -> States:
        while self._grow(check):
            pass
        return self.within[-1]

    def _grow(self, check: Check) -> bool:
        if not self._complete:
            layer = self._next_layer(check)
            if layer is None:
                self._complete = True
            else:
                self.within.append(layer)
        return not self._complete

    @abstractmethod
    def _next_layer(self, check: Check) -> States | None: ...


class StrongLayers(Layers):
    """The distance is the length of the longest run of the best strong solution."""

    def __init__(self, encoding: Encoding, goal: States) -> None:
        super().__init__(encoding, goal)
        self.strong_within = self.within
        self.only_weak = encoding.nothing

    def _next_layer(self, check: Check) -> States | None:
        last = self.within[-1]
        nearer = self.encoding.nothing
        for _, guard, updates in self.encoding.transitions:
            check()
            for update in updates:
                guard &= update.before(last)
            nearer |= guard
        layer = last | (nearer & self.encoding.reached)
        return None if layer == last else layer


class WeakLayers(Layers):
    """A state with a strong solution keeps its strong distance, since that is how it is solved.

    Any other state is one step further than its nearest successor.
    """

    def __init__(self, strong: StrongLayers, check: Check) -> None:
        super().__init__(strong.encoding, strong.within[0])
        self.strong_within = strong.within
        self.only_weak = self.encoding.reached & ~strong.all(check)

    def _next_layer(self, check: Check) -> States | None:
        last, distance = self.within[-1], len(self.within)
        nearer = self.encoding.nothing
        for _, guard, updates in self.encoding.transitions:
            check()
            for update in updates:
                nearer |= guard & update.before(last)
        layer = last | (nearer & self.only_weak)
        if distance < len(self.strong_within):
            return layer | self.strong_within[distance]
        return None if layer == last else layer
