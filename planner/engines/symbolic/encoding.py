"""A subtask's search states and actions as binary decision diagrams."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from oxidd.bcdd import BCDDFunction, BCDDManager
from oxidd.util import BooleanOperator

from planner.budget import Budget, CutOff
from planner.engines.space import Operator, Space, State
from planner.engines.symbolic.ordering import ordered_variables
from planner.engines.symbolic.stages import stages
from planner.formula import And, Fact, Formula, Not
from planner.model import Variable
from planner.split import Subtask

States: TypeAlias = BCDDFunction
Assignment: TypeAlias = list[tuple[int, bool]]
Check: TypeAlias = Callable[[], None]
"""Raises `CutOff` when time or memory has run out."""

MAX_BITS = 8000
"""Operations on diagrams recurse once for each bit, on a native stack."""


class Update(NamedTuple):
    """One outcome. It is an assignment, so neither of its images needs primed bits."""

    values: States
    bits: States

    def before(self, states: States) -> States:
        return states.apply_exists(BooleanOperator.AND, self.values, self.bits)

    def after(self, states: States, guard: States) -> States:
        return states.apply_exists(BooleanOperator.AND, guard, self.bits) & self.values


class Transition(NamedTuple):
    operator: Operator
    guard: States
    updates: tuple[Update, ...]
    advances: tuple[States, ...]
    """For each outcome, the states of `guard` in which a plan may count on it to get nearer."""

    def before_all(self, states: States) -> States:
        """The states from which every outcome leads into `states`."""
        found = self.guard
        for update in self.updates:
            found &= update.before(states)
            if not found.satisfiable():
                break
        return found

    def before_any(self, states: States) -> States:
        """The states from which an outcome that advances leads into `states`."""
        found = self.advances[0] & self.updates[0].before(states)
        for number in range(1, len(self.updates)):
            found |= self.advances[number] & self.updates[number].before(states)
        return found

    def only_in(self, states: States) -> "Transition":
        advances = tuple(each & states for each in self.advances)
        return self._replace(guard=self.guard & states, advances=advances)


Stages: TypeAlias = Sequence[Sequence[Transition]]


class Encoding:
    """Each variable is a binary number, followed by the availability bits of its actions."""

    def __init__(self, manager: BCDDManager, subtask: Subtask, budget: Budget) -> None:
        self.space = Space(subtask.variables, subtask.actions)
        self.start = self.space.state(subtask.start)
        self.everything, self.nothing = manager.true(), manager.false()
        self._manager = manager
        self._tests: list[int] = []
        self._facts: dict[Fact, States] = {}
        self._variables: dict[str, States] = {}
        self._available: dict[int, States] = {}
        self._allocate_bits(ordered_variables(subtask, budget), budget)
        operators = self.space.operators
        self.stages = [
            [self._transition(operators[number], budget) for number in stage]
            for stage in stages(subtask.actions)
        ]
        self.start_statuses = self.states(And(subtask.start), budget.check)

    def states(self, formula: Formula, check: Check) -> States:
        if isinstance(formula, Fact):
            return self._facts[formula]
        if isinstance(formula, Not):
            return ~self.states(formula.operand, check)
        conjunction = isinstance(formula, And)
        result = self.everything if conjunction else self.nothing
        for operand in formula.operands:
            part = self.states(operand, check)
            check()
            result = result & part if conjunction else result | part
        return result

    def assignment(self, state: State) -> Assignment:
        """The state, in the form in which a diagram can be asked whether it contains it."""
        # Every bit is listed: oxidd takes a missing one as set, though its manual says otherwise.
        return [(bit, state & test != 0) for bit, test in enumerate(self._tests)]

    def _allocate_bits(self, variables: list[Variable], budget: Budget) -> None:
        space = self.space
        keys = {variable.key for variable in variables}
        beside = defaultdict(list)
        for operator in space.operators:
            if operator.action.once_only:
                beside[min(operator.action.writes & keys or keys)].append(operator)
        for variable in variables:
            budget.check()
            facts = [Fact(variable.key, value) for value in variable.values]
            cubes = [self.everything] * len(facts)
            all_bits = self.everything
            for digit in range((len(facts) - 1).bit_length()):
                ones = [fact for code, fact in enumerate(facts) if code >> digit & 1]
                bit = self._new_bit(sum(space.fact_bits[fact] for fact in ones))
                all_bits &= bit
                cubes = [
                    cube & (bit if code >> digit & 1 else ~bit) for code, cube in enumerate(cubes)
                ]
            self._facts.update(zip(facts, cubes, strict=True))
            self._variables[variable.key] = all_bits
            for operator in beside[variable.key]:
                test = space.availability_bits[operator.action]
                self._available[operator.number] = self._new_bit(test)

    def _new_bit(self, test: int) -> States:
        """A bit that is set in the explicit states that have any of the bits `test`."""
        number = len(self._tests)
        if number == MAX_BITS:
            raise CutOff("memory")
        if number == self._manager.num_vars():
            self._manager.add_vars(64)
        self._tests.append(test)
        return self._manager.var(number)

    def _transition(self, operator: Operator, budget: Budget) -> Transition:
        budget.check()
        guard = self.states(operator.action.pre, budget.check)
        use = Update(self.everything, self.everything)
        if (available := self._available.get(operator.number)) is not None:
            guard &= available
            use = Update(~available, available)
        updates = []
        for outcome in operator.action.outcomes:
            values, bits = use
            for fact in outcome:
                if fact in self._facts:
                    values &= self._facts[fact]
                    bits &= self._variables[fact.variable]
            updates.append(Update(values, bits))
        return Transition(operator, guard, tuple(updates), (guard,) * len(updates))
