"""Splitting a task into independent subtasks, each with only the actions that can matter."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

from planner.collector import collector_paused
from planner.formula import Fact, Formula, holds, literals, variables_of
from planner.graphs import connected_groups
from planner.model import Action, Model, Variable
from planner.task import Task

Literal: TypeAlias = tuple[Fact, bool]


@dataclass(frozen=True)
class Subtask:
    """No action of a subtask writes a variable that another subtask reads or writes."""

    variables: tuple[Variable, ...]
    """Those that the goal or a precondition reads."""
    actions: tuple[Action, ...]
    start: tuple[Fact, ...]
    goal: tuple[Formula, ...]
    contrived: bool = False
    """Whether a plan may spoil the ordinary way to the goal so that a last resort is allowed."""

    @cached_property
    def has_exceptional(self) -> bool:
        return any(action.exceptional for action in self.actions)

    @property
    def may_loop(self) -> bool:
        return any(action.may_loop for action in self.actions)

    def holds_at_start(self, conditions: Iterable[Formula]) -> bool:
        statuses = dict(self.start)
        return all(holds(condition, statuses) for condition in conditions)


class Splitter:
    """Splits the tasks of one model, in time that does not depend on the rest of the model."""

    @collector_paused()
    def __init__(self, model: Model) -> None:
        self._model = model
        self._positions = {key: position for position, key in enumerate(model.variables)}
        self._needs = [tuple(dict.fromkeys(literals(action.pre))) for action in model.actions]
        self._sets = [frozenset().union(*action.outcomes) for action in model.actions]
        self._setters: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for number, facts in enumerate(self._sets):
            for variable, value in facts:
                self._setters[variable][value].append(number)

    def split(
        self, task: Task, *, including: Iterable[Action] = (), contrived: bool = False
    ) -> list[Subtask]:
        """Subtasks in the model's order. Each also serves any subset of its goal.

        The actions `including` count as relevant. For `contrived` plans, so do those that only
        take something away.
        """
        relevant = self._relevant(task, [self._numbers[each] for each in including], contrived)
        actions = [self._model.actions[number] for number in sorted(relevant)]
        written = {variable for action in actions for variable in action.writes}
        # A variable that no action writes is constant, so it ties nothing together.
        action_ties = [action.writes | (action.reads & written) for action in actions]
        goal_ties = [read & written or read for read in map(variables_of, task.goal)]
        groups = self._groups(action_ties + goal_ties)

        grouped_actions = defaultdict(list)
        for action, tie in zip(actions, action_ties, strict=True):
            grouped_actions[groups[tie]].append(action)
        grouped_goal = defaultdict(list)
        for condition, tie in zip(task.goal, goal_ties, strict=True):
            grouped_goal[groups[tie]].append(condition)
        return [
            self._subtask(task, grouped_actions[group], grouped_goal[group], contrived)
            for group in sorted(grouped_goal)
        ]

    @cached_property
    def _numbers(self) -> dict[Action, int]:
        return {action: number for number, action in enumerate(self._model.actions)}

    def _groups(self, ties: list[frozenset[str]]) -> dict[frozenset[str], int]:
        """Ties that share a variable get one number. The numbers follow the model's order."""
        neighbours = defaultdict(list)
        for tie in ties:
            for one, other in pairwise(tie):
                neighbours[one].append(other)
                neighbours[other].append(one)
        variables = sorted(set().union(*ties), key=self._positions.__getitem__)
        groups = connected_groups(variables, neighbours.__getitem__)
        numbers = {key: number for number, group in enumerate(groups) for key in group}
        return {tie: numbers[min(tie)] if tie else -1 for tie in ties}

    def _relevant(self, task: Task, given: list[int], contrived: bool) -> set[int]:
        """The actions that may make a needed literal true while it is false.

        A literal is needed if the goal or a relevant action reads it. It can be false only if it
        is false at the start or a relevant action makes it so. Take the other actions out of any
        run, and each needed literal holds at least as often as before. So leaving them out loses
        no strong or weak solution, at the start or in any state that relevant actions lead to.
        """
        relevant: set[int] = set()
        possible: dict[str, set[str]] = {}
        unthreatened: dict[str, list[Literal]] = defaultdict(list)
        pending = [literal for condition in task.goal for literal in literals(condition)]
        needed = set(pending)

        def values_of(variable: str) -> set[str]:
            if variable not in possible:
                possible[variable] = {task.value(variable)}
            return possible[variable]

        def include(number: int) -> None:
            relevant.add(number)
            pending.extend(each for each in self._needs[number] if each not in needed)
            needed.update(self._needs[number])
            for variable, value in self._sets[number]:
                values_of(variable).add(value)
                pending.extend(unthreatened.pop(variable, ()))

        for number in given:
            include(number)
        while pending:
            literal = fact, positive = pending.pop()
            if contrived and (opposite := (fact, not positive)) not in needed:
                needed.add(opposite)
                pending.append(opposite)
            values = values_of(fact.variable)
            if values == {fact.value} if positive else fact.value not in values:
                unthreatened[fact.variable].append(literal)
                continue
            for number in self._achievers(fact, positive):
                if number not in relevant and self._model.actions[number] not in task.excluded:
                    include(number)
        return relevant

    def _achievers(self, fact: Fact, positive: bool) -> Sequence[int]:
        setters = self._setters.get(fact.variable, {})
        if positive:
            return setters.get(fact.value, ())
        return [each for value in setters if value != fact.value for each in setters[value]]

    def _subtask(
        self, task: Task, actions: list[Action], goal: list[Formula], contrived: bool
    ) -> Subtask:
        read = set().union(*map(variables_of, goal), *(action.reads for action in actions))
        keys = sorted(read, key=self._positions.__getitem__)
        return Subtask(
            variables=tuple(self._model.variables[key] for key in keys),
            actions=tuple(actions),
            start=tuple(Fact(key, task.value(key)) for key in keys),
            goal=tuple(goal),
            contrived=contrived,
        )
