"""The symbolic engine: exact distances for whole sets of states, in binary decision diagrams."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from planner.budget import Budget, CutOff
from planner.engines.symbolic.costs import Costs
from planner.engines.symbolic.descent import Descent
from planner.engines.symbolic.diagrams import Diagrams
from planner.engines.symbolic.encoding import Check
from planner.engines.symbolic.fixpoints import Fixpoints
from planner.engines.symbolic.layers import Reach
from planner.formula import Formula
from planner.plan import Part
from planner.split import Subtask


class SymbolicSearch:
    def __init__(self, subtask: Subtask, diagrams: Diagrams) -> None:
        self._subtask = subtask
        self._diagrams = diagrams
        self._reach: Reach | None = None
        self._fixpoints: Fixpoints | None = None

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        with self._working(budget) as (reach, check):
            fixpoints = self._towards(reach, self._subtask.goal, check)
            layers = fixpoints.best_layers(strong, check)
            return Descent(layers, fixpoints.only_weak, check).part() if layers else None

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        with self._working(budget) as (reach, check):
            if strong:
                return self._towards(reach, goal, check).best_layers(True, check) is not None
            return reach.satisfying(goal, check).satisfiable()

    def costs(self, budget: Budget) -> Costs:
        with self._working(budget) as (reach, check):
            goal = reach.satisfying(self._subtask.goal, check)
            return Costs(reach.encoding, goal, reach.states(check), check)

    def _towards(self, reach: Reach, goal: Sequence[Formula], check: Check) -> Fixpoints:
        states = reach.satisfying(goal, check)
        if self._fixpoints is None or self._fixpoints.goal != states:
            self._fixpoints = Fixpoints(self._subtask, reach, states, check)
        return self._fixpoints

    @contextmanager
    def _working(self, budget: Budget) -> Iterator[tuple[Reach, Check]]:
        def check() -> None:
            budget.check()
            self._diagrams.collect_garbage()

        try:
            with self._diagrams.bounded():
                check()
                self._reach = self._reach or self._diagrams.reach(self._subtask, budget)
                yield self._reach, check
        except CutOff as cut_off:
            if cut_off.resource == "memory":
                self._reach = self._fixpoints = None
            raise
