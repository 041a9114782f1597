"""Several engines taking turns on one subtask."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeVar

from planner.budget import Budget, CutOff
from planner.engines.search import Search, UnsupportedError
from planner.formula import Formula
from planner.plan import Part

T = TypeVar("T")

FIRST_TURN_SECONDS = 0.3


class Portfolio:
    """The first engine to answer wins. Each resumes in its next turn, which is twice as long."""

    def __init__(self, *searches: Search, first: Search | None = None) -> None:
        """`first` has all the time until it finds that it cannot answer."""
        self._searches = searches
        self._first = first

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        return self._first_answer(lambda search, turn: search.plan(strong, turn), budget)

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        return self._first_answer(lambda search, turn: search.solvable(goal, strong, turn), budget)

    def _first_answer(self, ask: Callable[[Search, Budget], T], budget: Budget) -> T:
        if self._first:
            with suppress(UnsupportedError):
                return ask(self._first, budget)
        in_the_running = list(self._searches)
        seconds = FIRST_TURN_SECONDS
        while in_the_running:
            for search in tuple(in_the_running):
                budget.check()
                try:
                    alone = len(in_the_running) == 1
                    return ask(search, budget if alone else budget.at_most(seconds))
                except UnsupportedError:
                    in_the_running.remove(search)
                except CutOff as cut_off:
                    if cut_off.resource == "memory":
                        in_the_running.remove(search)
            seconds *= 2
        raise CutOff("memory")
