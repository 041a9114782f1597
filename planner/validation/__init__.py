"""Checking a plan against Definitions 5 and 6 and the rules for marked actions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from planner.budget import Budget
from planner.engines.symbolic.diagrams import Diagrams
from planner.formula import Formula, conjuncts, formula_text, holds, variables_of
from planner.graphs import closure
from planner.plan import FAIL, STOP, Part
from planner.split import Splitter
from planner.task import Task
from planner.validation.fails import needless_fails
from planner.validation.last_resorts import early_last_resorts
from planner.validation.projections import Projections
from planner.validation.runs import USED, Runs, leaf_name, leaves, node_name, variables_in


class Provers(NamedTuple):
    """What it takes to show that no better way exists."""

    splitter: Splitter
    diagrams: Diagrams
    solvable: Callable[[Task], bool]


def flaws(task: Task, parts: Sequence[Part], provers: Provers, budget: Budget) -> Iterator[str]:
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
        yield from (f"part {number}: {flaw}" for flaw in _shape_flaws(task, part))
        for variable in variables_in(part):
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
    taken = {part.nodes[index].action for part in parts for index in part.order}
    subtasks = provers.splitter.split(task, including=taken)
    homes = {action: subtask for subtask in subtasks for action in subtask.actions}
    for number, (part, goal) in enumerate(zip(parts, goals, strict=True)):
        runs = Runs.of_statuses(part, task.value, budget)
        projections = Projections(runs, homes, provers.diagrams, budget)
        for flaw in chain(
            _misused_actions(runs),
            _early_stops(runs, goal),
            needless_fails(task, tuple(goal), projections, provers.solvable),
            early_last_resorts(projections),
        ):
            yield f"part {number}: {flaw}"


def _shape_flaws(task: Task, part: Part) -> Iterator[str]:
    indexes = range(len(part.nodes))
    if part.root not in indexes:
        yield f"the root {part.root} is not a node"
    for index, node in enumerate(part.nodes):
        name, outcomes = node_name(part, index), len(node.action.outcomes)
        if len(node.next) != outcomes:
            yield f"{name} has {outcomes} outcomes, not {len(node.next)}"
        if set(node.next) == {FAIL}:
            yield f"every outcome of {name} is FAIL"
        if node.action in task.excluded:
            yield f"{name} is excluded"
        for child in node.next:
            if child not in (STOP, FAIL) and child not in indexes:
                yield f"{name} leads to {child}, which is not a node"
    stopping = (index for index, _ in leaves(part, STOP))
    ending = closure(stopping, lambda index: (each for each, _ in part.entries[index]))
    for index in part.order:
        if index not in ending:
            yield f"from {node_name(part, index)}, every run fails or stays in a cycle"


def _misused_actions(runs: Runs) -> Iterator[str]:
    part = runs.part
    for index in part.order:
        action = part.nodes[index].action
        if action.once_only and USED in runs.values(index, action):
            yield f"{node_name(part, index)} is non-deterministic, and a run uses it twice"
    for index in part.order:
        pre = part.nodes[index].action.pre
        if not _always(runs, pre, index):
            name = node_name(part, index)
            yield f"{name} can be reached without its precondition {formula_text(pre)}"


def _early_stops(runs: Runs, goal: Iterable[Formula]) -> Iterator[str]:
    stops = leaves(runs.part, STOP)
    for condition in goal:
        for leaf in stops:
            if not _always(runs, condition, *leaf):
                name = leaf_name(runs.part, leaf)
                yield f"{name} can STOP without the goal {formula_text(condition)}"


def _always(runs: Runs, formula: Formula, index: int, outcome: int | None = None) -> bool:
    return all(
        holds(condition, runs.statuses(state))
        for condition in conjuncts(formula)
        for state in runs.states(variables_of(condition), index, outcome)
    )
