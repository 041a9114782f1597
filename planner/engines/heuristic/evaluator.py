"""Heuristic values, computed once for each search state, and the bound on memory."""

from collections.abc import Callable
from typing import TypeAlias

from planner.budget import CutOff
from planner.engines.heuristic.ff import Estimate
from planner.engines.space import Condition, Space, State

Heuristic: TypeAlias = Callable[[Space, Condition, State], Estimate]

MEMORY_BYTES = 200_000_000
NODE_BYTES = 650


class Evaluator:
    """Every search node asks for an estimate, so the requests bound the nodes that exist."""

    def __init__(self, space: Space, goal: Condition, heuristic: Heuristic) -> None:
        self.evaluations = 0
        self._space = space
        self._goal = goal
        self._heuristic = heuristic
        self._estimates: dict[State, Estimate] = {}
        self._requests = 0
        self._max_requests = MEMORY_BYTES // (NODE_BYTES + space.width // 7)

    def estimate(self, state: State) -> Estimate:
        self._requests += 1
        if self._requests > self._max_requests:
            raise CutOff("memory")
        estimate = self._estimates.get(state)
        if estimate is None:
            self.evaluations += 1
            estimate = self._estimates[state] = self._heuristic(self._space, self._goal, state)
        return estimate

    def clear(self) -> None:
        self._estimates.clear()
        self._requests = 0
