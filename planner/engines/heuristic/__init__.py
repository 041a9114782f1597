"""The paper's engine: forward AND-OR search guided by the FF heuristic."""

from collections.abc import Sequence
from functools import cached_property

from planner.budget import Budget
from planner.engines.heuristic.ao_star import REACHABLE, STRONG, WEAK
from planner.engines.heuristic.polish import polish
from planner.engines.heuristic.solver import Solver
from planner.engines.search import UnsupportedError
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
        """Has an action for each outcome of a repeatable one, so that no state can recur."""
        actions = [
            each
            for action in self._subtask.actions
            for each in (action.by_outcome if action.may_loop else [action])
        ]
        return Space(self._subtask.variables, actions)

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        self._refuse_marks()
        solver = self._solver_for(self._subtask.goal)
        start = self._space.state(self._subtask.start)
        tree = solver.tree(start, STRONG if strong else WEAK, budget)
        tree = polish(solver, tree, start, budget.at_most(POLISH_SECONDS))
        return solver.builder.part(tree) if isinstance(tree, int) else None

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        if strong:
            self._refuse_marks()
        start = self._space.state(self._subtask.start)
        semantics = STRONG if strong else REACHABLE
        return self._solver_for(goal).solve(start, semantics, budget) is not None

    def _refuse_marks(self) -> None:
        """Whether some run reaches a goal is all that it can say where actions are marked."""
        if self._subtask.may_loop or self._subtask.has_exceptional:
            raise UnsupportedError(
                "the heuristic engine does not plan with repeatable or exceptional actions; "
                "use the engine auto or symbolic"
            )

    def _solver_for(self, goal: Sequence[Formula]) -> Solver:
        """Only the latest goal's solver is kept, so that memory stays within one bound."""
        condition = self._space.condition(goal)
        if self._solver is None or self._solver.goal != condition:
            self._solver = Solver(self._space, condition)
        return self._solver
