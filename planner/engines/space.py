"""The search space of a subtask, with search states as bit sets."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from planner.budget import CutOff
from planner.formula import And, Fact, Formula, Not, Or
from planner.model import Action, Outcome, Variable

State: TypeAlias = int
"""One bit for each fact that holds, and one for each once-only action still available."""

MAX_MASK_BITS = 400_000_000


class Condition(NamedTuple):
    """A formula without negation: all of the `required` bits, and each of the clauses.

    Having no negation, it also reads relaxed states, in which a variable has several values.
    """

    required: int
    clauses: tuple["Clause", ...]

    def holds(self, state: State) -> bool:
        if state & self.required != self.required:
            return False
        for bits, alternatives in self.clauses:
            if not state & bits and not any(each.holds(state) for each in alternatives):
                return False
        return True

    def mentioned(self) -> int:
        """Every bit that can help the condition to hold."""
        found = self.required
        for bits, alternatives in self.clauses:
            found |= bits
            for alternative in alternatives:
                found |= alternative.mentioned()
        return found


class Clause(NamedTuple):
    """Any of the bits, or any of the alternatives."""

    bits: int
    alternatives: tuple[Condition, ...]


class Effect(NamedTuple):
    clears: int
    sets: int


class Operator(NamedTuple):
    """An action in bits. A once-only one requires its availability bit, and clears it."""

    number: int
    action: Action
    pre: Condition
    effects: tuple[Effect, ...]

    def successors(self, state: State) -> list[State]:
        return [state & ~clears | sets for clears, sets in self.effects]


class Space:
    """Effects on variables other than `variables` are left out, since nothing reads those."""

    def __init__(self, variables: Sequence[Variable], actions: Sequence[Action]) -> None:
        facts = [Fact(variable.key, value) for variable in variables for value in variable.values]
        once_only = [action for action in actions if action.once_only]
        self.width = len(facts) + len(once_only)
        if self.width * (len(facts) + sum(len(each.outcomes) for each in actions)) > MAX_MASK_BITS:
            raise CutOff("memory")
        self.fact_bits = {fact: 1 << position for position, fact in enumerate(facts)}
        self.availability_bits = {
            action: 1 << position for position, action in enumerate(once_only, len(facts))
        }
        self._variable_bits = dict.fromkeys((variable.key for variable in variables), 0)
        for fact, bit in self.fact_bits.items():
            self._variable_bits[fact.variable] |= bit
        self.operators = [self._operator(number, action) for number, action in enumerate(actions)]

    @cached_property
    def readers(self) -> list[list[int]]:
        """For each bit's position, the numbers of the operators that it can help to apply."""
        readers: list[list[int]] = [[] for _ in range(self.width)]
        for operator in self.operators:
            for position in positions(operator.pre.mentioned()):
                readers[position].append(operator.number)
        return readers

    def state(self, facts: Iterable[Fact]) -> State:
        """The search state with these facts, in which every action is available."""
        return sum(self.fact_bits[fact] for fact in facts) + sum(self.availability_bits.values())

    def condition(self, formulas: Iterable[Formula]) -> Condition:
        return self._condition(And(tuple(formulas)), True)

    def _operator(self, number: int, action: Action) -> Operator:
        available = self.availability_bits[action] if action.once_only else 0
        required, clauses = self._condition(action.pre, True)
        effects = tuple(self._effect(outcome, available) for outcome in action.outcomes)
        return Operator(number, action, Condition(required | available, clauses), effects)

    def _effect(self, outcome: Outcome, clears: int) -> Effect:
        sets = 0
        for fact in outcome:
            clears |= self._variable_bits.get(fact.variable, 0)
            sets |= self.fact_bits.get(fact, 0)
        return Effect(clears, sets)

    def _condition(self, formula: Formula, positive: bool) -> Condition:
        if isinstance(formula, Fact):
            bit = self.fact_bits[formula]
            return _any_of(bit if positive else self._variable_bits[formula.variable] ^ bit, ())
        if isinstance(formula, Not):
            return self._condition(formula.operand, not positive)
        parts = [self._condition(operand, positive) for operand in formula.operands]
        return _disjunction(parts) if isinstance(formula, Or) == positive else _conjunction(parts)


def positions(bits: int) -> Iterator[int]:
    while bits:
        position = bits.bit_length() - 1
        yield position
        bits ^= 1 << position


def _conjunction(parts: list[Condition]) -> Condition:
    required = 0
    for part in parts:
        required |= part.required
    return Condition(required, tuple(clause for part in parts for clause in part.clauses))


def _disjunction(parts: list[Condition]) -> Condition:
    bits = 0
    alternatives: list[Condition] = []
    for part in parts:
        if part.required.bit_count() == 1 and not part.clauses:
            bits |= part.required
        elif not part.required and len(part.clauses) == 1:
            bits |= part.clauses[0].bits
            alternatives += part.clauses[0].alternatives
        else:
            alternatives.append(part)
    return _any_of(bits, tuple(alternatives))


def _any_of(bits: int, alternatives: tuple[Condition, ...]) -> Condition:
    if bits.bit_count() == 1 and not alternatives:
        return Condition(bits, ())
    return Condition(0, (Clause(bits, alternatives),))
