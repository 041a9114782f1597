"""Milestones: conditions that one object's actions wait for and another's bring about."""

from collections import defaultdict, deque
from collections.abc import Iterable
from functools import cache, reduce
from operator import and_, or_

from planner.budget import Budget
from planner.formula import And, Fact, Formula, Not, conjuncts, holds, literals
from planner.model import Action
from planner.split import Literal, Subtask

NEVER = -1
"""The set of all milestones, which stands before what no run can reach."""


class Milestones:
    """Which milestones every run passes before it reaches a fact: its landmarks.

    A run passes a milestone when it takes an action that has it as a conjunct of its
    precondition. Sets of milestones are bit sets. They are propagated through the relaxed task,
    in which variables accumulate their values, so some may be missed but none is wrong.
    """

    def __init__(self, subtask: Subtask, budget: Budget) -> None:
        self.start = dict(subtask.start)
        self._values = {variable.key: variable.values for variable in subtask.variables}
        self._setters: dict[Fact, list[Action]] = defaultdict(list)
        self.writers: dict[str, set[str]] = defaultdict(set)
        """For each variable, the objects whose actions write it."""
        for action in subtask.actions:
            for fact in dict.fromkeys(fact for outcome in action.outcomes for fact in outcome):
                self._setters[fact].append(action)
                self.writers[fact.variable].add(action.object)
        self.suppliers = cache(self._suppliers)
        self.bits: dict[Formula, int] = {}
        self.users: dict[Formula, set[str]] = defaultdict(set)
        """For each milestone, the objects that wait for it."""
        for action in subtask.actions:
            for condition in conjuncts(action.pre):
                foreign = not self.suppliers(condition) <= {action.object}
                if foreign and not holds(condition, self.start):
                    self.bits.setdefault(condition, 1 << len(self.bits))
                    self.users[condition].add(action.object)
        self._before_fact = dict.fromkeys(subtask.start, 0)
        self._before_action = dict.fromkeys(subtask.actions, NEVER)
        self._propagate(subtask.actions, budget)

    def achievers(self, literal: Literal) -> list[Action]:
        """The actions with an outcome that makes the literal true."""
        return [each for fact in self._facts(literal) for each in self._setters.get(fact, ())]

    def before(self, formula: Formula, positive: bool = True) -> int:
        """The milestones that any run has passed by the time that the formula holds."""
        if isinstance(formula, Not):
            return self.before(formula.operand, not positive)
        if isinstance(formula, Fact):
            ways = (self._before_fact.get(fact, NEVER) for fact in self._facts((formula, positive)))
            return reduce(and_, ways, NEVER)
        parts = [self.before(operand, positive) for operand in formula.operands]
        if isinstance(formula, And) == positive:
            return reduce(or_, parts, 0)
        return reduce(and_, parts, NEVER)

    def before_action(self, action: Action) -> int:
        """The milestones that any run has passed once it has taken the action."""
        return self._before_action[action]

    def _suppliers(self, formula: Formula) -> frozenset[str]:
        """The objects whose actions can help to make the formula true."""
        return frozenset(each.object for one in literals(formula) for each in self.achievers(one))

    def _facts(self, literal: Literal) -> list[Fact]:
        fact, positive = literal
        if positive:
            return [fact]
        return [Fact(fact.variable, x) for x in self._values[fact.variable] if x != fact.value]

    def _propagate(self, actions: Iterable[Action], budget: Budget) -> None:
        readers: dict[Fact, list[Action]] = defaultdict(list)
        own: dict[Action, int] = {}
        for action in actions:
            own[action] = reduce(or_, (self.bits.get(x, 0) for x in conjuncts(action.pre)), 0)
            for literal in literals(action.pre):
                for fact in self._facts(literal):
                    readers[fact].append(action)
        pending = deque(own)
        while pending:
            budget.check()
            action = pending.popleft()
            passed = self.before(action.pre) | own[action]
            if passed == self._before_action[action]:
                continue
            self._before_action[action] = passed
            for fact in (fact for outcome in action.outcomes for fact in outcome):
                known = self._before_fact.get(fact, NEVER)
                if known & passed != known:
                    self._before_fact[fact] = known & passed
                    pending.extend(readers[fact])
