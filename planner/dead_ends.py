"""Proving a FAIL for all runs that reach it at once, by the paper's Proposition 3."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from planner.budget import Budget
from planner.engines.heuristic.ff import relaxed_graph
from planner.engines.space import Space, State
from planner.plan import FAIL, Part
from planner.split import Subtask

Leaf: TypeAlias = tuple[int, int]
"""The index of a node, and the number of its outcome."""


def dead_ends(part: Part, order: Iterable[int], subtask: Subtask, budget: Budget) -> Iterator[Leaf]:
    """The FAILs from which not even a relaxed plan reaches the goal.

    The states of all runs to a node are joined into one relaxed state. `order` has each node
    before those that follow it, and the subtask has every action of the part.
    """
    space = Space(subtask.variables, subtask.actions)
    goal = space.condition(subtask.goal)
    operators = {operator.action: operator for operator in space.operators}
    joined: dict[int, State] = defaultdict(int, {part.root: space.state(subtask.start)})
    for index in order:
        budget.check()
        node = part.nodes[index]
        successors = operators[node.action].successors(joined[index])
        for outcome, (child, state) in enumerate(zip(node.next, successors, strict=True)):
            if isinstance(child, int):
                joined[child] |= state
            elif child == FAIL and relaxed_graph(space, goal, state) is None:
                yield index, outcome
