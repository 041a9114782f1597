"""The symbolic engine: exact distances for whole sets of states, in binary decision diagrams."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from planner.budget import Budget, CutOff
from planner.engines.symbolic.descent import Descent
from planner.engines.symbolic.diagrams import Diagrams
from planner.engines.symbolic.encoding import Encoding, States
from planner.engines.symbolic.layers import Check, StrongLayers, WeakLayers, reachable
from planner.formula import And, Formula
from planner.plan import Part
from planner.split import Subtask


class SymbolicSearch:
    def __init__(self, subtask: Subtask, diagrams: Diagrams) -> None:
        self._subtask = subtask
        self._diagrams = diagrams
        self._encoding: Encoding | None = None
        self._strong: StrongLayers | None = None
        self._weak: WeakLayers | None = None

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        with self._working(budget) as (encoding, check):
            goal = _reachable_goal(encoding, self._subtask.goal, check)
            if not goal.satisfiable():
                return None
            layers = self._strong_layers(encoding, goal)
            if layers.distance(encoding.assignment(encoding.start), check) is not None:
                return Descent(layers, check).part()
            if strong:
                return None
            self._weak = self._weak or WeakLayers(layers, check)
            return Descent(self._weak, check).part()

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        with self._working(budget) as (encoding, check):
            states = _reachable_goal(encoding, goal, check)
            if not strong:
                return states.satisfiable()
            layers = self._strong_layers(encoding, states)
            return layers.distance(encoding.assignment(encoding.start), check) is not None

    def _strong_layers(self, encoding: Encoding, goal: States) -> StrongLayers:
        if self._strong is None or self._strong.within[0] != goal:
            self._strong, self._weak = StrongLayers(encoding, goal), None
        return self._strong

    @contextmanager
    def _working(self, budget: Budget) -> Iterator[tuple[Encoding, Check]]:
        def check() -> None:
            budget.check()
            self._diagrams.collect_garbage()

        try:
            with self._diagrams.bounded():
                check()
                self._encoding = self._encoding or self._diagrams.encoding(self._subtask, budget)
                yield self._encoding, check
        except CutOff as cut_off:
            if cut_off.resource == "memory":
                self._encoding = self._strong = self._weak = None
            raise


def _reachable_goal(encoding: Encoding, goal: Sequence[Formula], check: Check) -> States:
    return reachable(encoding, check) & encoding.states(And(tuple(goal)))
