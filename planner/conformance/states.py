"""Sets of states, as zero-suppressed decision diagrams with one branch for each value.

A variable that a path leaves out has its initial value. So a diagram holds only the variables
that some step has changed, however large the model is, and nobody has to name them beforehand.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Final, TypeAlias

from planner.budget import Budget, CutOff
from planner.formula import And, Fact, Formula, Not
from planner.model import Model

States: TypeAlias = int
"""A set of states, as the number of its root in a `StateSets`. Equal sets have equal numbers."""

NONE: Final = 0
INITIAL: Final = 1
"""The set that has only the model's initial state."""

UNKNOWN: Final = "?"
"""The value of a variable that a step may have changed in a way that we cannot tell."""
OFF, ON = "", "on"
"""The values of a flag: a variable that the model does not have, and that starts as `OFF`."""

_MOST_RESULTS = 1_000_000


class StateSets:
    """Holds sets of states and computes with them. Past `room` results, it raises `CutOff`."""

    def __init__(self, model: Model, budget: Budget, room: int = _MOST_RESULTS) -> None:
        self.model = model
        self.budget = budget
        self.room = room
        self._nodes: list[tuple[int, dict[str, States]]] = [(-1, {}), (-1, {})]
        self._numbers: dict[tuple[int, frozenset[tuple[str, States]]], States] = {}
        self._results: dict[tuple[object, ...], States] = {}
        self._levels: dict[str, int] = {}
        self._keys: list[str] = []

    def initial(self, key: str) -> str:
        return self.model.initial.get(key, OFF)

    def union(self, one: States, other: States) -> States:
        if one == other or not (one and other):
            return one or other
        question = ("or", min(one, other), max(one, other))
        if (known := self._results.get(question)) is not None:
            return known
        level = max(self._nodes[one][0], self._nodes[other][0])
        branches = dict(self._branches(one, level))
        for value, child in self._branches(other, level).items():
            branches[value] = self.union(branches.get(value, NONE), child)
        return self._answer(question, level, branches)

    def union_of(self, sets: Iterable[States]) -> States:
        return reduce(self.union, sets, NONE)

    def difference(self, one: States, other: States) -> States:
        if one == other or not (one and other):
            return NONE if one == other else one
        if (known := self._results.get(question := ("but", one, other))) is not None:
            return known
        level = max(self._nodes[one][0], self._nodes[other][0])
        branches, removed = {}, self._branches(other, level)
        for value, child in self._branches(one, level).items():
            branches[value] = self.difference(child, removed.get(value, NONE))
        return self._answer(question, level, branches)

    def intersection(self, one: States, other: States) -> States:
        return self._matching(one, other, frozenset())

    def having(self, states: States, values: Mapping[str, str]) -> States:
        """Those in which each of the variables has that value."""
        for key, value in values.items():
            states = self._select(states, key, (value,), True)
        return states

    def where(self, states: States, formula: Formula, truth: bool = True) -> States:
        """Those in which the formula has that truth value, whatever the unknown values are."""
        if isinstance(formula, Fact):
            values = (formula.value,) if truth else (formula.value, UNKNOWN)
            return self._select(states, formula.variable, values, truth)
        if isinstance(formula, Not):
            return self.where(states, formula.operand, not truth)
        if isinstance(formula, And) != truth:
            return self.union_of([self.where(states, each, truth) for each in formula.operands])
        for operand in formula.operands:
            states = self.where(states, operand, truth)
        return states

    def assign(self, states: States, values: Mapping[str, str]) -> States:
        """What the states become when the variables get these values."""
        for key, value in values.items():
            if key in self._levels or value != self.initial(key):
                states = self._assign(states, self._level(key), value)
        return states

    def origins(self, states: States, values: Mapping[str, str], results: States) -> States:
        """Those of the states that `assign` turns into one of the results."""
        free = frozenset(self._levels[key] for key in values if key in self._levels)
        return self._matching(states, self.having(results, values), free)

    def keeping(self, states: States, matters: Callable[[str], object]) -> States:
        """The states with every variable that does not matter back at its initial value."""
        others = [key for key in self.values(states) if not matters(key)]
        others.sort(key=self._levels.__getitem__, reverse=True)
        return self.assign(states, {key: self.initial(key) for key in others})

    def values(self, states: States) -> dict[str, list[str]]:
        """The values of each variable that is not always at its initial one."""
        found: dict[int, set[str]] = {}
        skipped = [(self._nodes[states][0] + 1, len(self._keys))]
        pending, seen = [states], {states}
        for node in pending:
            level, branches = self._nodes[node]
            for value, child in branches.items():
                found.setdefault(level, set()).add(value)
                skipped.append((self._nodes[child][0] + 1, level))
                if child not in seen:
                    seen.add(child)
                    pending.append(child)
        covered = 0
        for low, high in sorted(skipped):
            for level in range(max(low, covered), high):
                if level in found:
                    found[level].add(self.initial(self._keys[level]))
            covered = max(covered, high)
        return {
            key: [value for value in self._domain(key) if value in values]
            for key, values in sorted((self._keys[level], each) for level, each in found.items())
        }

    def first(self, states: States) -> dict[str, str]:
        """One state, by the variables that `values` has. The choice depends on the set alone."""
        state = {}
        for key, values in self.values(states).items():
            for value in values:
                if narrowed := self.having(states, {key: value}) if values[1:] else states:
                    states, state[key] = narrowed, value
                    break
        return state

    def _domain(self, key: str) -> tuple[str, ...]:
        variable = self.model.variables.get(key)
        return (*variable.values, UNKNOWN) if variable else (OFF, ON)

    def _level(self, key: str) -> int:
        """The variable that was changed last goes on top, where it is cheapest to change again."""
        if key not in self._levels:
            self._levels[key] = len(self._keys)
            self._keys.append(key)
        return self._levels[key]

    def _branches(self, states: States, level: int) -> dict[str, States]:
        top, branches = self._nodes[states]
        return branches if top == level else {self.initial(self._keys[level]): states}

    def _select(self, states: States, key: str, values: tuple[str, ...], among: bool) -> States:
        top, children = self._nodes[states]
        level = self._levels.get(key, len(self._keys))
        if top < level:
            return states if (self.initial(key) in values) == among else NONE
        if (known := self._results.get(question := (states, key, values, among))) is not None:
            return known
        branches = {}
        for value, child in children.items():
            if top > level:
                branches[value] = self._select(child, key, values, among)
            elif (value in values) == among:
                branches[value] = child
        return self._answer(question, top, branches)

    def _matching(self, states: States, others: States, free: frozenset[int]) -> States:
        """Those that equal one of the others, but on `free` levels, which have one value there."""
        if states == others or not (states and others):
            return others and states
        if (known := self._results.get(question := (states, others, free))) is not None:
            return known
        level = max(self._nodes[states][0], self._nodes[others][0])
        branches, wanted = {}, self._branches(others, level)
        for value, child in self._branches(states, level).items():
            match = min(wanted.values()) if level in free else wanted.get(value, NONE)
            branches[value] = self._matching(child, match, free)
        return self._answer(question, level, branches)

    def _assign(self, states: States, level: int, value: str) -> States:
        if (known := self._results.get(question := (states, level, value))) is not None:
            return known
        top, children = self._nodes[states]
        if top <= level:
            below = self.union_of(self._branches(states, level).values())
            return self._answer(question, level, {value: below})
        branches = {}
        for each, child in children.items():
            branches[each] = self._assign(child, level, value)
        return self._answer(question, top, branches)

    def _answer(
        self, question: tuple[object, ...], level: int, branches: dict[str, States]
    ) -> States:
        """Remembers the node with these branches as the answer."""
        if len(self._results) % 256 == 0:
            self.budget.check()
            if len(self._results) > self.room:
                raise CutOff("memory")
        branches = {value: child for value, child in branches.items() if child}
        node = branches.get(self.initial(self._keys[level]), NONE)
        if len(branches) > bool(node):
            node = self._numbers.setdefault((level, frozenset(branches.items())), len(self._nodes))
            if node == len(self._nodes):
                self._nodes.append((level, branches))
        self._results[question] = node
        return node
