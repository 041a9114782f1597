"""The best kind of plan that each state has: without FAIL or loop, without FAIL, or weak."""

from planner.engines.symbolic.costs import Costs
from planner.engines.symbolic.encoding import Check, Stages, States, Transition
from planner.engines.symbolic.layers import Layers, Reach, leading_to
from planner.split import Subtask


class Fixpoints:
    """The sets for one goal. Each is computed only if the start is in none before it."""

    def __init__(self, subtask: Subtask, reach: Reach, goal: States, check: Check) -> None:
        self.goal = goal
        self._encoding = encoding = reach.encoding
        self.only_weak = encoding.nothing
        """The reachable states without a strong plan, once the start is known to be one."""
        self._may_loop = subtask.may_loop
        self._reachable = self._strong = reach.states(check)
        self._stages: Stages = encoding.stages
        if subtask.has_exceptional:
            costs = Costs(encoding, goal, self._reachable, check)
            self._stages = costs.allowed(subtask.contrived, check)
        self._sure = Layers(encoding, self._stages, goal, self._reachable, encoding.nothing)
        self._strong_is_final = False
        self._hopeful: Layers | None = None

    def best_layers(self, strong: bool, check: Check) -> Layers | None:
        """Layers that hold the start, or None if it has no plan of the kind asked for."""
        if not self.goal.satisfiable():
            return None
        if self._sure.include_start(check):
            return self._sure
        sure = self._sure.all(check)
        safe = self._strong_cyclic(sure, check) if self._may_loop else sure
        start_is_safe = safe.eval(self._encoding.assignment(self._encoding.start))
        if strong and not start_is_safe:
            return None
        if self._hopeful is None:
            if not start_is_safe:
                self.only_weak = self._reachable & ~safe
            stages = self._staying_in(safe, check) if self._may_loop else self._stages
            hopeful = (safe | self.only_weak) & ~sure
            self._hopeful = Layers(self._encoding, stages, self.goal, sure, hopeful)
        return self._hopeful

    def _strong_cyclic(self, sure: States, check: Check) -> States:
        """The largest set whose states reach the goal by actions that cannot leave the set."""
        while not self._strong_is_final:
            kept = leading_to(sure, self._staying_in(self._strong, check), self._strong, check)
            self._strong_is_final = kept == self._strong
            self._strong = kept
        return self._strong

    def _staying_in(self, states: States, check: Check) -> Stages:
        """The transitions, without their uses that could lead out of these states."""
        stages: list[list[Transition]] = []
        for stage in self._stages:
            stages.append([])
            for transition in stage:
                check()
                stages[-1].append(transition.only_in(~states | transition.before_all(states)))
        return stages
