"""Checking a plan against Definitions 5 and 6, by following each of its runs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple, TypeAlias

from planner.budget import Budget, CutOff
from planner.dead_ends import dead_ends
from planner.formula import Fact, Formula, Statuses, formula_text, holds, variables_of
from planner.model import Action
from planner.plan import FAIL, STOP, Next, Node, Part
from planner.split import Subtask
from planner.task import Task

MAX_ARRIVALS = 50_000

Arrival: TypeAlias = tuple[tuple[str, ...], frozenset[Action]]
"""The values with which a run reaches a node, and the once-only actions used by then."""


class Matters(NamedTuple):
    variables: frozenset[str]
    actions: frozenset[Action]


def flaws(
    task: Task,
    parts: Sequence[Part],
    subtasks: Sequence[Subtask],
    solvable: Callable[[Task], bool],
    budget: Budget,
) -> Iterator[str]:
    """Why the parts are no weak plan for the task. A weak plan without FAIL is a strong one.

    Take only the first flaw: each check relies on those before it.
    """
    writers = {
        variable: number
        for number, part in enumerate(parts)
        for node in part.nodes
        for variable in node.action.writes
    }
    for number, part in enumerate(parts):
        yield from (f"part {number}: {flaw}" for flaw in _shape_flaws(part))
        for variable in _variables(part):
            if writers.get(variable, number) != number:
                yield f"part {number} uses {variable}, which part {writers[variable]} writes"
    goals: list[list[Formula]] = [[] for _ in parts]
    for condition in task.goal:
        owners = {writers[each] for each in variables_of(condition) if each in writers}
        if len(owners) > 1:
            yield f"the goal {formula_text(condition)} depends on more than one part"
        elif owners:
            goals[owners.pop()].append(condition)
        elif not holds(condition, task.statuses):
            yield f"no step reaches the goal {formula_text(condition)}"
    homes = {action: subtask for subtask in subtasks for action in subtask.actions}
    for number, part in enumerate(parts):
        runs = _Runs(task, tuple(goals[number]), _proved(part, homes, budget), solvable, budget)
        yield from (f"part {number}: {flaw}" for flaw in runs.flaws(part))


def _proved(part: Part, homes: Mapping[Action, Subtask], budget: Budget) -> set[tuple[int, int]]:
    """The FAILs that need no search. A subtask says nothing of where other actions lead."""
    home = homes.get(part.nodes[part.root].action)
    if home and part.may_fail and all(homes.get(node.action) is home for node in part.nodes):
        return set(dead_ends(part, _in_order(part), home, budget))
    return set()


def _shape_flaws(part: Part) -> Iterator[str]:
    indexes = range(len(part.nodes))
    if part.root not in indexes:
        yield f"the root {part.root} is not a node"
    for index, node in enumerate(part.nodes):
        outcomes = len(node.action.outcomes)
        if len(node.next) != outcomes:
            yield f"{_name(index, node)} has {outcomes} outcomes, not {len(node.next)}"
        if set(node.next) == {FAIL}:
            yield f"every outcome of {_name(index, node)} is FAIL"
        for child in node.next:
            if child not in (STOP, FAIL) and child not in indexes:
                yield f"{_name(index, node)} leads to {child}, which is not a node"
    try:
        _in_order(part)
    except CycleError:
        yield "its nodes form a cycle"


@dataclass(frozen=True)
class _Runs:
    task: Task
    goal: tuple[Formula, ...]
    """The conditions that this part has to reach."""
    proved: set[tuple[int, int]]
    """The outcomes, as (node, outcome), that are rightly FAIL on every run."""
    solvable: Callable[[Task], bool]
    budget: Budget

    def flaws(self, part: Part) -> Iterator[str]:
        order = _in_order(part)
        matters = self._what_matters(part, order)

        def arrival(index: int, statuses: Statuses, used: frozenset[Action]) -> Arrival:
            variables, actions = matters[index]
            return tuple(statuses[key] for key in variables), used & actions

        start = {key: self.task.value(key) for key in matters[part.root].variables}
        arrivals = {part.root: {arrival(part.root, start, frozenset())}}
        for index in order:
            node = part.nodes[index]
            action, name = node.action, _name(index, node)
            if sum(map(len, arrivals.values())) > MAX_ARRIVALS:
                raise CutOff("memory")
            for values, used in arrivals.pop(index, ()):
                self.budget.check()
                statuses = dict(zip(matters[index].variables, values, strict=True))
                if reason := self._inapplicable(action, statuses, used):
                    yield f"{name} {reason}"
                now_used = used if action.deterministic else used | {action}
                for number, child in self._to_follow(index, node):
                    after = statuses | dict(action.outcomes[number])
                    if isinstance(child, int):
                        arrivals.setdefault(child, set()).add(arrival(child, after, now_used))
                    elif reason := self._wrong_leaf(child == STOP, after, now_used):
                        yield f"outcome {number} of {name} {reason}"

    def _to_follow(self, index: int, node: Node) -> list[tuple[int, Next]]:
        return [
            (number, child)
            for number, child in enumerate(node.next)
            if (index, number) not in self.proved
        ]

    def _what_matters(self, part: Part, order: list[int]) -> dict[Next, Matters]:
        """What the rest of a run depends on, so that runs which agree on it are followed once."""
        goal_variables = frozenset[str]().union(*map(variables_of, self.goal))
        matters: dict[Next, Matters] = {
            STOP: Matters(goal_variables, frozenset()),
            FAIL: Matters(
                goal_variables.union(_variables(part)),
                frozenset(node.action for node in part.nodes),
            ),
        }
        for index in reversed(order):
            node = part.nodes[index]
            later = [matters[child] for _, child in self._to_follow(index, node)]
            matters[index] = Matters(
                node.action.reads.union(*(each.variables for each in later)),
                frozenset([node.action]).union(*(each.actions for each in later)),
            )
        return matters

    def _inapplicable(self, action: Action, statuses: Statuses, used: frozenset[Action]) -> str:
        if action in self.task.excluded:
            return "is excluded"
        if action in used:
            return "is non-deterministic, and a run uses it twice"
        if not holds(action.pre, statuses):
            return f"can be reached without its precondition {formula_text(action.pre)}"
        return ""

    def _wrong_leaf(self, stop: bool, statuses: Statuses, used: frozenset[Action]) -> str:
        if stop:
            missed = [formula_text(each) for each in self.goal if not holds(each, statuses)]
            return f"can STOP without the goal {missed[0]}" if missed else ""
        # The other parts have not begun. Whatever they do later cannot make the state solvable.
        start = dict(self.task.start) | dict(statuses)
        rest = replace(
            self.task,
            start=tuple(map(Fact._make, start.items())),
            excluded=self.task.excluded | used,
        )
        if self.solvable(replace(rest, goal=self.goal)) and self.solvable(rest):
            return "is FAIL, but the goal can still be reached from there"
        return ""


def _in_order(part: Part) -> list[int]:
    """Each node before those that follow it."""
    following = {
        index: [child for child in node.next if isinstance(child, int)]
        for index, node in enumerate(part.nodes)
    }
    return list(TopologicalSorter(following).static_order())[::-1]


def _variables(part: Part) -> list[str]:
    return sorted(set().union(*(node.action.reads | node.action.writes for node in part.nodes)))


def _name(index: int, node: Node) -> str:
    return f"node {index} ({node.action.name})"
