"""Sets of search states: those that can be reached, and those ever further from a goal."""

from bisect import bisect_left
from collections.abc import Sequence

from planner.engines.symbolic.encoding import Assignment, Check, Encoding, States, Transition
from planner.formula import And, Formula


class Rotation:
    """Takes the stages in turn. Stays with one while it finds new states, until none finds any."""

    def __init__(self, stages: Sequence[Sequence[Transition]]) -> None:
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
            for _, guard, updates in stage:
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

    A state with a strong solution joins once all outcomes of some action are in. A state in
    `only_weak` joins once any outcome is. With one stage, a layer is exactly one step.
    """

    def __init__(
        self, encoding: Encoding, goal: States, maybe_strong: States, only_weak: States
    ) -> None:
        self.encoding = encoding
        self.only_weak = only_weak
        self.within = [goal]
        self.strong_within = [goal]
        """The states of each layer that have a strong solution."""
        self.stages: list[Sequence[Transition]] = [()]
        """For each layer, the transitions that lead from it to those below."""
        self._maybe_strong = maybe_strong
        self._rotation = Rotation(encoding.stages[::-1])

    def weakened(self, check: Check) -> "Layers":
        """From strong layers, those that also take in the states with only a weak solution."""
        strong = self.all(check)
        return Layers(self.encoding, self.within[0], strong, self._maybe_strong & ~strong)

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
            last, strong = self.within[-1], self.strong_within[-1]
            if strong != self._maybe_strong:
                strong |= self._before_all(stage, strong, check) & self._maybe_strong
            layer = strong
            if self.only_weak.satisfiable():
                layer |= last | (self._before_any(stage, last, check) & self.only_weak)
            self._rotation.record(layer != last)
            if layer != last:
                self.within.append(layer)
                self.strong_within.append(strong)
                self.stages.append(stage)
                return True
        return False

    def _before_all(self, stage: Sequence[Transition], states: States, check: Check) -> States:
        found = self.encoding.nothing
        for _, guard, updates in stage:
            check()
            for update in updates:
                guard &= update.before(states)
            found |= guard
        return found

    def _before_any(self, stage: Sequence[Transition], states: States, check: Check) -> States:
        found = self.encoding.nothing
        for _, guard, updates in stage:
            check()
            for update in updates:
                found |= guard & update.before(states)
        return found
