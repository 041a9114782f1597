"""The search for a plan of ordinary deterministic actions alone, which no plan can beat."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from planner.budget import Budget
from planner.engines.heuristic import HeuristicSearch
from planner.engines.search import UnsupportedError
from planner.formula import Formula
from planner.plan import Part
from planner.split import Subtask


class DeterministicSearch:
    """A classical search, which no risky short way can lure. Its failure proves nothing."""

    def __init__(self, subtask: Subtask) -> None:
        self._subtask = subtask

    @cached_property
    def _search(self) -> HeuristicSearch:
        safe = (x for x in self._subtask.actions if x.deterministic and not x.exceptional)
        return HeuristicSearch(replace(self._subtask, actions=tuple(safe)))

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        if part := self._search.plan(True, budget):
            return part
        raise UnsupportedError("deterministic actions alone do not reach the goal")

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        if strong and self._search.solvable(goal, True, budget):
            return True
        raise UnsupportedError("deterministic actions alone do not settle it")
