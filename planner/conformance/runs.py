"""The runs of a net, as a graph of markings in which independent steps have one order only."""

from collections import defaultdict
from copy import copy
from functools import cached_property

from planner.budget import Budget
from planner.conformance.diagram import Kind
from planner.conformance.game import Game, Marking, bits
from planner.conformance.net import Transition
from planner.conformance.reduction import Reduction
from planner.graphs import closure

_MOST_TOKENS = 1_800_000
"""In all markings of one graph together, which bounds its memory."""


class Runs:
    """A graph of markings, numbered from 0, the start. Each path that the guards allow is a run.

    If the graph is `complete`, it has all deadlocks, and for each transition that can fire, all
    values that the tracked variables which it reads can have then.
    """

    def __init__(self, game: Game, tracked: frozenset[str], most: int, budget: Budget) -> None:
        self.markings: list[Marking] = [game.net.first]
        self.net = game.net
        self.tracked = tracked | game.net.steering
        self.into: list[list[tuple[int, Transition]]] = [[]]
        self.out: list[list[tuple[Transition, int]]] = [[]]
        self.fired_at: defaultdict[Transition, list[int]] = defaultdict(list)
        self.deadlocks: list[int] = []
        self._game = game
        self._reduction = Reduction(game, self.tracked)
        self._numbers = {self.markings[0]: 0}
        self._pending = [0]
        self._fired: dict[int, list[int]] = {}
        self._exhausted: set[int] = set()
        self._led_from: defaultdict[int, list[int]] = defaultdict(list)
        self._room = _MOST_TOKENS
        while len(self.markings) <= most and self._room > 0 and (self._pending or self._resume()):
            budget.check()
            if self._pending:
                self._expand(self._pending.pop())
        self.complete = len(self.markings) <= most and self._room > 0

    def tracking(self, variables: frozenset[str]) -> "Runs":
        """The same runs, asked about more variables. They lack the races for those."""
        other = copy(self)
        other.tracked, other.complete = self.tracked | variables, False
        return other

    @cached_property
    def rank(self) -> list[int]:
        """The position of each marking in an order in which only loops lead back."""
        rank, left = [0] * len(self.markings), len(self.markings)
        seen, path = {0}, [(0, reversed(self.out[0]))]
        while path:
            state, edges = path[-1]
            target = next((target for _, target in edges if target not in seen), None)
            if target is None:
                rank[state] = left = left - 1
                path.pop()
            else:
                seen.add(target)
                path.append((target, reversed(self.out[target])))
        return rank

    @cached_property
    def looping(self) -> set[Transition]:
        """The transitions that lie on a cycle of the graph."""
        component: dict[int, int] = {}

        def unassigned(state: int) -> list[int]:
            return [source for source, _ in self.into[state] if source not in component]

        for first in sorted(range(len(self.markings)), key=self.rank.__getitem__):
            if first not in component:
                component |= dict.fromkeys(closure([first], unassigned), first)
        return {
            transition
            for source, edges in enumerate(self.out)
            for transition, target in edges
            if component[source] == component[target]
        }

    def _expand(self, state: int) -> None:
        marking = self.markings[state]
        marked = bits(marking)
        chosen = self._fired[state] = self._reduction.persistent(marking, marked)
        net = self._game.net
        # A boundary event need never happen, so it is no way out of a deadlock.
        moves = (net.transitions[number] for number in chosen)
        stuck = all(each.performs and each.node.kind is Kind.BOUNDARY for each in moves)
        if stuck and not net.idle.issuperset(marking) and net.stops.isdisjoint(marking):
            self.deadlocks.append(state)
        if all(self._game.clears[number] for number in chosen):
            self._exhausted.add(state)
        for number in reversed(chosen):
            if len(chosen) > 1 and self._reduction.goes_alone(number, chosen, marked):
                self._link(state, number, net.transitions[number].gives)
                continue
            target = self._link(state, number, self._game.fire(marking, number))
            if not self._game.clears[number]:
                self._led_from[target].append(state)

    def _link(self, state: int, number: int, marking: Marking) -> int:
        target = self._numbers.setdefault(marking, len(self.markings))
        if target == len(self.markings):
            self.markings.append(marking)
            self.into.append([])
            self.out.append([])
            self._pending.append(target)
            self._room -= len(marking)
        transition = self._game.net.transitions[number]
        self.into[target].append((state, transition))
        self.out[state].append((transition, target))
        self.fired_at[transition].append(state)
        return target

    def _resume(self) -> bool:
        """A token that circles for ever must not keep the others waiting: let them move too."""
        served = closure(self._exhausted, self._led_from.__getitem__)
        circling = [state for state in self._fired if state not in served]
        if not circling:
            return False
        marking = self.markings[state := circling[-1]]
        self._exhausted.add(state)
        for number in self._game.enabled(marking, bits(marking)):
            if number not in self._fired[state]:
                self._link(state, number, self._game.fire(marking, number))
        return True
