"""The states in which runs reach each marking. The check and the composer both rest on this."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from heapq import heappop, heappush
from typing import NamedTuple, Protocol

from planner.conformance.dataflow import DataFlow
from planner.conformance.net import DOUBT, Ending, Transition
from planner.conformance.runs import Runs
from planner.conformance.states import INITIAL, NONE, ON, States, StateSets


class Drafts(Protocol):
    """Stands in for the plans of the steps that are not composed yet."""

    def consults(self, transition: Transition) -> Iterable[str]:
        """All variables on which the plan may depend."""

    def after(self, transition: Transition, states: States) -> States:
        """The states that the plan leads to."""


class _Arrival(NamedTuple):
    """Some states first got to a marking by a transition, from those `before` at `source`."""

    states: States
    source: int
    transition: Transition
    before: States


class Reach:
    """`at` has the states of each marking, as far as they matter to what is still read there.

    After a cut-off it lacks some states, but each state that it has is real.
    """

    def __init__(self, runs: Runs, sets: StateSets, drafts: Drafts | None = None) -> None:
        self.runs = runs
        self.sets = sets
        self.flow = DataFlow(runs, drafts.consults if drafts else lambda _: (), sets.budget)
        self.at = [INITIAL] + [NONE] * (len(runs.markings) - 1)
        self._drafts = drafts
        self._arrivals: defaultdict[int, list[_Arrival]] = defaultdict(list)
        self._fresh = {0: INITIAL}
        self._queue = [(0, 0)]

    def spread(self, again: Iterable[int] = ()) -> None:
        """Follow the runs to their ends, also from markings at which a draft now goes further."""
        sets = self.sets
        for marking in again:
            self._enqueue(marking, self.at[marking])
        while self._queue:
            sets.budget.check()
            before = self._fresh.pop(source := heappop(self._queue)[1])
            for transition, target in self.runs.out[source]:
                if transition.draft and not self.runs.out[target]:
                    continue
                after = self._after(before, source, transition, target)
                if new := sets.difference(after, self.at[target]):
                    self.at[target] = sets.union(self.at[target], new)
                    self._arrivals[target].append(_Arrival(new, source, transition, before))
                    self._enqueue(target, new)

    def firing(self, transition: Transition) -> dict[int, States]:
        """For each marking at which the transition can fire, the states in which it may."""
        markings = self.runs.fired_at.get(transition, ())
        found = {each: self._allowed(self.at[each], transition) for each in markings}
        return {marking: states for marking, states in found.items() if states}

    def certain(self, states: States) -> States:
        """Those whose runs passed no gateway on a status that is unknown."""
        return self.sets.where(states, DOUBT, False)

    def run_to(self, marking: int, states: States) -> list[Transition]:
        """A run to the marking that ends in one of these states of it."""
        run = []
        while marking or not self.sets.intersection(states, INITIAL):
            self.sets.budget.check()
            for arrival in self._arrivals[marking]:
                if met := self.sets.intersection(arrival.states, states):
                    break
            run.append(arrival.transition)
            states = self._origins(arrival.before, arrival.source, arrival.transition, marking, met)
            marking = arrival.source
        return run[::-1]

    def endless(self) -> dict[int, States]:
        """For each marking, the states from which no run comes to an end."""
        runs, sets = self.runs, self.sets
        pending = {each for each, out in enumerate(runs.out) if not out} | set(runs.deadlocks)
        ending = defaultdict(int, {marking: self.at[marking] for marking in pending})
        while pending:
            sets.budget.check()
            pending.remove(target := max(pending, key=runs.rank.__getitem__))
            for source, transition in runs.into[target]:
                left = sets.difference(self.at[source], ending[source])
                if more := self._origins(left, source, transition, target, ending[target]):
                    ending[source] = sets.union(ending[source], more)
                    pending.add(source)
        left_over = (sets.difference(states, ending[n]) for n, states in enumerate(self.at))
        return {marking: states for marking, states in enumerate(left_over) if states}

    def _enqueue(self, marking: int, states: States) -> None:
        if marking not in self._fresh:
            heappush(self._queue, (self.runs.rank[marking], marking))
        self._fresh[marking] = self.sets.union(self._fresh.get(marking, NONE), states)

    def _allowed(self, states: States, transition: Transition) -> States:
        if transition.guard is None:
            return states
        return self.sets.difference(states, self.sets.where(states, transition.guard, False))

    def _changes(self, source: int, transition: Transition, target: int) -> Mapping[str, str]:
        """What nothing reads any more goes back to its initial value, to keep the sets small."""
        forgotten = self.flow.forgotten(source, target)
        kept = self.flow.lasting(transition, target)
        return {key: self.sets.initial(key) for key in forgotten} | kept

    def _after(self, states: States, source: int, transition: Transition, target: int) -> States:
        sets = self.sets
        if transition.draft and self._drafts:
            if transition.draft.ending is not Ending.GOAL and self.flow.is_spent(target):
                return sets.keeping(states, lambda key: key == DOUBT.variable)
            after = self._drafts.after(transition, states)
            return sets.keeping(after, lambda key: self.flow.is_live(key, target))
        if transition.guard is not None:
            sure = sets.where(states, transition.guard)
            unsure = sets.difference(self._allowed(states, transition), sure)
            states = sets.union(sure, sets.assign(unsure, {DOUBT.variable: ON}))
        if self.flow.is_spent(target) and self.certain(states) == states:
            return INITIAL if states else NONE
        return sets.assign(states, self._changes(source, transition, target))

    def _origins(
        self, states: States, source: int, transition: Transition, target: int, results: States
    ) -> States:
        """Some of the states from which the transition leads to one of the results.

        These are all of them, unless the transition is a draft's.
        """
        sets = self.sets
        if transition.draft:
            for key, values in sets.values(states).items():
                shares = (sets.having(states, {key: value}) for value in values)
                states = next(
                    share
                    for share in shares
                    if sets.intersection(self._after(share, source, transition, target), results)
                )
            return states
        changes = self._changes(source, transition, target)
        if transition.guard is None:
            return sets.origins(states, changes, results)
        sure = sets.where(states, transition.guard)
        unsure = sets.difference(self._allowed(states, transition), sure)
        doubted = sets.origins(unsure, {**changes, DOUBT.variable: ON}, results)
        return sets.union(sets.origins(sure, changes, results), doubted)
