"""Proving that no run reaches the goal from a plan's FAILs, by the cheapest means that will do."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from planner.engines.heuristic.ff import relaxed_graph
from planner.engines.space import Space
from planner.formula import Fact, Formula
from planner.plan import FAIL
from planner.split import Subtask
from planner.task import Task
from planner.validation.projections import Projections
from planner.validation.runs import UNUSED, USED, Leaf, Runs, leaf_name, leaves, variables_in


def needless_fails(
    task: Task,
    goal: tuple[Formula, ...],
    projections: Projections,
    solvable: Callable[[Task], bool],
) -> Iterator[str]:
    """`goal` is this part's share of the task's goal."""
    runs, part = projections.runs, projections.runs.part
    spaces: dict[int, Space] = {}
    once_only = {node.action for node in part.nodes if node.action.once_only}
    for leaf in leaves(part, FAIL):
        projections.budget.check()
        action = part.nodes[leaf[0]].action
        piece = projections.on_pieces.get(action.object)
        if piece and piece.is_dead_end(*leaf):
            continue
        if home := projections.homes.get(action):
            space = spaces[id(home)] = spaces.get(id(home)) or Space(home.variables, home.actions)
            if _is_relaxed_dead_end(runs, leaf, home, space):
                continue
        for state in runs.states([*variables_in(part), *once_only], *leaf):
            # The other parts have not begun. Whatever they do later cannot make the state solvable.
            start = dict(task.start) | dict(runs.statuses(state))
            used = {each for each in once_only if state[each] == USED}
            rest = replace(
                task, start=tuple(map(Fact._make, start.items())), excluded=task.excluded | used
            )
            if solvable(replace(rest, goal=goal)) and solvable(rest):
                name = leaf_name(part, leaf)
                yield f"{name} is FAIL, but the goal can still be reached from there"


def _is_relaxed_dead_end(runs: Runs, leaf: Leaf, subtask: Subtask, space: Space) -> bool:
    """The paper's Proposition 3, for the states of all runs joined into one relaxed state."""
    index, outcome = leaf
    state = sum(
        space.fact_bits[Fact(variable.key, value)]
        for variable in subtask.variables
        for value in runs.values(index, variable.key, outcome)
    )
    for action, bit in space.availability_bits.items():
        if UNUSED in runs.values(index, action, outcome):
            state |= bit
    return relaxed_graph(space, space.condition(subtask.goal), state) is None
