"""Checking a plan against Definitions 5 and 6, by following its runs."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from itertools import chain
from typing import NamedTuple

from planner.budget import Budget, CutOff
from planner.dead_ends import Leaf, dead_ends
from planner.formula import Fact, Formula, conjuncts, formula_text, holds, variables_of
from planner.model import Action
from planner.plan import FAIL, STOP, Next, Node, Part
from planner.split import Subtask
from planner.task import Task

MAX_RUNS = 50_000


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
        runs, goal = _Runs(task, part, budget), tuple(goals[number])
        for flaw in chain(
            runs.misused_actions(),
            runs.unmet_preconditions(),
            runs.early_stops(goal),
            runs.needless_fails(_proved(part, homes, budget), goal, solvable),
        ):
            yield f"part {number}: {flaw}"


def _proved(part: Part, homes: Mapping[Action, Subtask], budget: Budget) -> set[Leaf]:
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


class _Run(NamedTuple):
    """What is tracked of a run so far: some statuses, and the use of some once-only actions."""

    statuses: tuple[Fact, ...]
    unused: frozenset[Action]

    def after(self, action: Action, outcome: int) -> "_Run":
        values = dict(action.outcomes[outcome])
        statuses = tuple(Fact(key, values.get(key, value)) for key, value in self.statuses)
        return _Run(statuses, self.unused - {action})


class _Runs:
    """The runs of one part.

    An outcome does not depend on the statuses before it, so each check can track only what it
    reads. Runs that agree on that are followed as one, however many ways lead through the part.
    """

    def __init__(self, task: Task, part: Part, budget: Budget) -> None:
        self._task = task
        self._part = part
        self._budget = budget
        self._order = _in_order(part)

    def misused_actions(self) -> Iterator[str]:
        places: dict[Action, list[int]] = defaultdict(list)
        for index in self._order:
            places[self._part.nodes[index].action].append(index)
        for action, indexes in places.items():
            if action in self._task.excluded:
                yield f"{self._name(indexes[0])} is excluded"
            if not action.deterministic and len(indexes) > 1:
                for index, run in self._arrivals(indexes, (), [action]):
                    if not run.unused:
                        yield f"{self._name(index)} is non-deterministic, and a run uses it twice"

    def unmet_preconditions(self) -> Iterator[str]:
        needs: dict[frozenset[str], dict[int, list[Formula]]] = defaultdict(dict)
        for index in self._order:
            for condition in conjuncts(self._part.nodes[index].action.pre):
                needs[variables_of(condition)].setdefault(index, []).append(condition)
        for variables, conditions in needs.items():
            for index, run in self._arrivals(conditions, variables):
                if not all(holds(each, dict(run.statuses)) for each in conditions[index]):
                    pre = formula_text(self._part.nodes[index].action.pre)
                    yield f"{self._name(index)} can be reached without its precondition {pre}"

    def early_stops(self, goal: Iterable[Formula]) -> Iterator[str]:
        stops = self._leaves(STOP)
        for condition in goal:
            for name, run in self._endings(stops, variables_of(condition)):
                if not holds(condition, dict(run.statuses)):
                    yield f"{name} can STOP without the goal {formula_text(condition)}"

    def needless_fails(
        self, proved: set[Leaf], goal: tuple[Formula, ...], solvable: Callable[[Task], bool]
    ) -> Iterator[str]:
        """`goal` is this part's share of the task's goal."""
        task = self._task
        fails = [leaf for leaf in self._leaves(FAIL) if leaf not in proved]
        once_only = {node.action for node in self._part.nodes if not node.action.deterministic}
        for name, run in self._endings(fails, _variables(self._part), once_only):
            # The other parts have not begun. Whatever they do later cannot make the state solvable.
            start = {fact.variable: fact for fact in (*task.start, *run.statuses)}
            excluded = task.excluded | (once_only - run.unused)
            rest = replace(task, start=tuple(start.values()), excluded=excluded)
            if solvable(replace(rest, goal=goal)) and solvable(rest):
                yield f"{name} is FAIL, but the goal can still be reached from there"

    def _leaves(self, kind: Next) -> list[Leaf]:
        return [
            (index, outcome)
            for index, node in enumerate(self._part.nodes)
            for outcome, child in enumerate(node.next)
            if child == kind
        ]

    def _endings(
        self, leaves: Iterable[Leaf], variables: Iterable[str], actions: Iterable[Action] = ()
    ) -> Iterator[tuple[str, _Run]]:
        """The runs that end in these leaves, each with its leaf's name."""
        outcomes = defaultdict(list)
        for index, outcome in leaves:
            outcomes[index].append(outcome)
        for index, run in self._arrivals(outcomes, variables, actions):
            for outcome in outcomes[index]:
                name = f"outcome {outcome} of {self._name(index)}"
                yield name, run.after(self._part.nodes[index].action, outcome)

    def _arrivals(
        self, indexes: Iterable[int], variables: Iterable[str], actions: Iterable[Action] = ()
    ) -> Iterator[tuple[int, _Run]]:
        """The runs that reach these nodes, told apart by those variables and actions alone."""
        start = tuple(Fact(key, self._task.value(key)) for key in variables)
        waiting = defaultdict(set, {self._part.root: {_Run(start, frozenset(actions))}})
        wanted = set(indexes)
        for index in self._order:
            node, runs = self._part.nodes[index], waiting.pop(index, set())
            if index in wanted:
                wanted.remove(index)
                for run in runs:
                    self._budget.check()
                    yield index, run
            if not wanted:
                return
            for outcome, child in enumerate(node.next):
                self._budget.check()
                if isinstance(child, int):
                    waiting[child].update(run.after(node.action, outcome) for run in runs)
                    if len(waiting[child]) > MAX_RUNS:
                        raise CutOff("memory")

    def _name(self, index: int) -> str:
        return _name(index, self._part.nodes[index])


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
