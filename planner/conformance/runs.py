"""The runs of a net, as a graph of markings in which independent steps have one order only."""

from collections import defaultdict

from planner.budget import Budget
from planner.conformance.diagram import Fragment, Kind, Node
from planner.conformance.game import Game, Marking, bits
from planner.conformance.net import Transition
from planner.conformance.reduction import Reduction
from planner.graphs import closure

_MOST_TOKENS = 1_800_000
"""In all markings of one graph together, which bounds its memory."""


class Runs:
    """Markings are numbered from 0, the start. Every path from there is a real run.

    If the graph is `complete`, it has all deadlocks, and for each transition that can fire, all
    values that the tracked variables of its check can have then.
    """

    def __init__(self, game: Game, tracked: frozenset[str], most: int, budget: Budget) -> None:
        self.markings: list[Marking] = [(0,)]
        self.into: list[list[tuple[int, Transition]]] = [[]]
        self.fired_at: defaultdict[Transition, list[int]] = defaultdict(list)
        self.deadlocks: list[int] = []
        self._game = game
        self._reduction = Reduction(game, tracked)
        self._numbers = {self.markings[0]: 0}
        self._pending = [0]
        self._fired: dict[int, list[int]] = {}
        self._exhausted: set[int] = set()
        self._led_from: defaultdict[int, list[int]] = defaultdict(list)
        self._trees: dict[Node | Fragment | None, dict[int, tuple[int, Transition] | None]] = {}
        self._room = _MOST_TOKENS
        while len(self.markings) <= most and self._room > 0 and (self._pending or self._resume()):
            budget.check()
            if self._pending:
                self._expand(self._pending.pop())
        self.complete = len(self.markings) <= most and self._room > 0

    def run_to(self, state: int, owner: Node | Fragment | None = None) -> list[Transition] | None:
        """A shortest run to that marking, of those that do not give up the goal of `owner`."""
        if owner not in self._trees:
            self._trees[owner] = self._tree(owner)
        tree = self._trees[owner]
        if state not in tree:
            return None
        run = []
        while step := tree[state]:
            state, transition = step
            run.append(transition)
        return run[::-1]

    def _tree(self, owner: Node | Fragment | None) -> dict[int, tuple[int, Transition] | None]:
        out = defaultdict(list)
        for target, edges in enumerate(self.into):
            for source, transition in edges:
                if owner not in transition.gives_up:
                    out[source].append((target, transition))
        tree: dict[int, tuple[int, Transition] | None] = {0: None}
        reached = [0]
        for source in reached:
            for target, transition in out[source]:
                if target not in tree:
                    tree[target] = (source, transition)
                    reached.append(target)
        return tree

    def _expand(self, state: int) -> None:
        marking = self.markings[state]
        marked = bits(marking)
        chosen = self._fired[state] = self._reduction.persistent(marking, marked)
        net = self._game.net
        # A boundary event need never happen, so it is no way out of a deadlock.
        moves = (net.transitions[number] for number in chosen)
        stuck = all(each.performs and each.node.kind is Kind.BOUNDARY for each in moves)
        if stuck and marking and net.stops.isdisjoint(marking):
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
            self._pending.append(target)
            self._room -= len(marking)
        transition = self._game.net.transitions[number]
        self.into[target].append((state, transition))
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
