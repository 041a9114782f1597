"""Sets of search states: those that can be reached, and those ever further from a goal."""

from bisect import bisect_left
from collections.abc import Sequence

from planner.engines.symbolic.encoding import (
    Assignment,
    Check,
    Encoding,
    Stages,
    States,
    Transition,
)
from planner.formula import And, Formula


class Rotation:
    """Takes the stages in turn. Stays with one while it finds new states, until none finds any."""

    def __init__(self, stages: Stages) -> None:
        self._stages = stages
        self._turn = 0
        self._exhausted = 0

    @property
    def stage(self) -> Sequence[Transition] | None:
        done = self._exhausted == len(self._stages)
        return None if done else self._stages[self._turn % len(self._stages)]

    def record(self, found_new: bool) -> None:
        if found_new:
            self._exhausted = 0
        else:
            self._exhausted += 1
            self._turn += 1


class Reach:
    """The search states that some run reaches, and the same with fewer actions available.

    Including the latter adds no statuses, and saves recording which ways lead to them.
    """

    def __init__(self, encoding: Encoding) -> None:
        self.encoding = encoding
        self._states = encoding.start_statuses
        self._rotation = Rotation(encoding.stages)

    def states(self, check: Check) -> States:
        while stage := self._rotation.stage:
            states = self._states
            for _, guard, updates, _ in stage:
                check()
                for update in updates:
                    states |= update.after(states, guard)
            self._rotation.record(states != self._states)
            self._states = states
        return self._states

    def satisfying(self, conditions: Sequence[Formula], check: Check) -> States:
        return self.states(check) & self.encoding.states(And(tuple(conditions)), check)


class Layers:
    """`within[d]` holds the states at most d layers from the goal. It grows on demand.

    A state in `maybe_sure` joins once all outcomes of some action are in, so it has a plan with
    neither FAIL nor loop. A state in `hopeful` joins once any outcome that advances is in. With
    one stage, a layer is exactly one step.
    """

    def __init__(
        self, encoding: Encoding, stages: Stages, goal: States, maybe_sure: States, hopeful: States
    ) -> None:
        self.encoding = encoding
        self.hopeful = hopeful
        self.within = [goal]
        self.sure_within = [goal]
        """The states of each layer that have a plan with neither FAIL nor loop."""
        self.stages: list[Sequence[Transition]] = [()]
        """For each layer, the transitions that lead from it to those below."""
        self._maybe_sure = maybe_sure
        self._rotation = Rotation(stages[::-1])

    def include_start(self, check: Check) -> bool:
        return self.distance(self.encoding.assignment(self.encoding.start), check) is not None

    def distance(self, state: Assignment, check: Check) -> int | None:
        while not self.within[-1].eval(state):
            if not self._grow(check):
                return None
        return bisect_left(self.within, True, key=lambda layer: layer.eval(state))

    def all(self, check: Check) -> States:
        while self._grow(check):
            pass
        return self.within[-1]

    def _grow(self, check: Check) -> bool:
        while stage := self._rotation.stage:
            last, sure = self.within[-1], self.sure_within[-1]
            if sure != self._maybe_sure:
                sure |= self._before_all(stage, sure, check) & self._maybe_sure
            layer = sure
            if self.hopeful.satisfiable():
                layer |= last | (self._before_any(stage, last, check) & self.hopeful)
            self._rotation.record(layer != last)
            if layer != last:
                self.within.append(layer)
                self.sure_within.append(sure)
                self.stages.append(stage)
                return True
        return False

    def _before_all(self, stage: Sequence[Transition], states: States, check: Check) -> States:
        found = self.encoding.nothing
        for transition in stage:
            check()
            found |= transition.before_all(states)
        return found

    def _before_any(self, stage: Sequence[Transition], states: States, check: Check) -> States:
        found = self.encoding.nothing
        for transition in stage:
            check()
            found |= transition.before_any(states)
        return found


def leading_to(goal: States, stages: Stages, among: States, check: Check) -> States:
    """The goal, and the states `among` from which outcomes that advance lead to it."""
    rotation = Rotation(stages[::-1])
    found = goal
    while (stage := rotation.stage) is not None:
        before = found
        for transition in reversed(stage):
            check()
            found |= transition.before_any(found) & among
        rotation.record(found != before)
    return found
