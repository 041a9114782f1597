"""The symbolic engine: exact distances for whole sets of states, in binary decision diagrams."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from planner.budget import Budget, CutOff
from planner.engines.symbolic.descent import Descent
from planner.engines.symbolic.diagrams import Diagrams
from planner.engines.symbolic.encoding import Check
from planner.engines.symbolic.layers import Layers, Reach
from planner.formula import Formula
from planner.plan import Part
from planner.split import Subtask


class SymbolicSearch:
    def __init__(self, subtask: Subtask, diagrams: Diagrams) -> None:
        self._subtask = subtask
        self._diagrams = diagrams
        self._reach: Reach | None = None
        self._strong: Layers | None = None
        self._weak: Layers | None = None

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        with self._working(budget) as (reach, check):
            layers = self._strong_layers(reach, self._subtask.goal, check)
            if not layers.within[0].satisfiable():
                return None
            if not layers.include_start(check):
                if strong:
                    return None
                layers = self._weak = self._weak or layers.weakened(check)
            return Descent(layers, check).part()

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        with self._working(budget) as (reach, check):
            if strong:
                return self._strong_layers(reach, goal, check).include_start(check)
            return reach.satisfying(goal, check).satisfiable()

    def _strong_layers(self, reach: Reach, goal: Sequence[Formula], check: Check) -> Layers:
        states = reach.satisfying(goal, check)
        if self._strong is None or self._strong.within[0] != states:
            encoding = reach.encoding
            self._strong = Layers(encoding, states, reach.states(check), encoding.nothing)
            self._weak = None
        return self._strong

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
                self._reach = self._strong = self._weak = None
            raise
