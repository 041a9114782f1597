"""The paper's engine: forward AND-OR search guided by the FF heuristic."""

from collections.abc import Sequence
from functools import cached_property

from planner.budget import Budget
from planner.engines.heuristic.ao_star import REACHABLE, STRONG, WEAK
from planner.engines.heuristic.polish import polish
from planner.engines.heuristic.solver import Solver
from planner.engines.space import Space
from planner.formula import Formula
from planner.plan import Part
from planner.split import Subtask

POLISH_SECONDS = 1.0


class HeuristicSearch:
    def __init__(self, subtask: Subtask) -> None:
        self._subtask = subtask
        self._solver: Solver | None = None

    @cached_property
    def _space(self) -> Space:
        return Space(self._subtask.variables, self._subtask.actions)

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        solver = self._solver_for(self._subtask.goal)
        start = self._space.state(self._subtask.start)
        tree = solver.tree(start, STRONG if strong else WEAK, budget)
        tree = polish(solver, tree, start, budget.at_most(POLISH_SECONDS))
        return solver.builder.part(tree) if isinstance(tree, int) else None

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        start = self._space.state(self._subtask.start)
        semantics = STRONG if strong else REACHABLE
        return self._solver_for(goal).solve(start, semantics, budget) is not None

    def _solver_for(self, goal: Sequence[Formula]) -> Solver:
        """Only the latest goal's solver is kept, so that memory stays within one bound."""
        condition = self._space.condition(goal)
        if self._solver is None or self._solver.goal != condition:
            self._solver = Solver(self._space, condition)
        return self._solver
