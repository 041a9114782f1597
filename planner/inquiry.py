"""Putting questions about one subtask to an engine."""

from collections.abc import Sequence

from planner.budget import Budget
from planner.engines import ENGINES
from planner.engines.search import Search
from planner.engines.symbolic.diagrams import Diagrams
from planner.formula import Formula
from planner.options import Engine
from planner.plan import Part
from planner.split import Subtask


class Inquiry:
    """Answers by itself what needs no search, and starts the engine only for the rest."""

    def __init__(self, subtask: Subtask, engine: Engine, diagrams: Diagrams) -> None:
        self.subtask = subtask
        self._engine = engine
        self._diagrams = diagrams
        self._started: Search | None = None

    @property
    def _search(self) -> Search:
        self._started = self._started or ENGINES[self._engine](self.subtask, self._diagrams)
        return self._started

    def release(self) -> None:
        """Frees the memory of the search so far."""
        self._started = None

    def plan(self, budget: Budget, strong: bool) -> Part | None:
        """Only for a goal that does not hold at the start."""
        return self._search.plan(strong, budget) if self.subtask.actions else None

    def solvable(self, goal: Sequence[Formula], budget: Budget, strong: bool = False) -> bool:
        if self.subtask.holds_at_start(goal):
            return True
        return bool(self.subtask.actions) and self._search.solvable(goal, strong, budget)
