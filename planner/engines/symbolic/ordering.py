"""The order of variables in a diagram, on which its size depends."""

from itertools import pairwise

from planner.budget import Budget
from planner.formula import And, Fact, conjuncts, literals
from planner.model import Variable
from planner.split import Subtask


def ordered_variables(subtask: Subtask, budget: Budget) -> list[Variable]:
    """Keeps few placed variables waiting for a neighbour: a diagram has to remember them."""
    variables = {variable.key: variable for variable in subtask.variables}
    neighbours = _neighbours(subtask, budget)
    unplaced = {key: set(others) for key, others in neighbours.items()}
    ends_wait = dict.fromkeys(variables, 0)
    positions = {key: position for position, key in enumerate(variables)}

    def cost(key: str) -> tuple[int, ...]:
        left = len(unplaced[key])
        return (left > 0) - ends_wait[key], left - len(neighbours[key]), left, positions[key]

    order: dict[str, Variable] = {}
    frontier: set[str] = set()
    while variables:
        budget.check()
        key = min(frontier or variables, key=cost)
        order[key] = variables.pop(key)
        frontier = (frontier | unplaced[key]) - {key}
        for other in neighbours[key]:
            unplaced[other].remove(key)
        for placed in (key, *neighbours[key]):
            if placed in order and len(unplaced[placed]) == 1:
                ends_wait[next(iter(unplaced[placed]))] += 1
    return list(order.values())


def _neighbours(subtask: Subtask, budget: Budget) -> dict[str, set[str]]:
    """Two variables are neighbours if an action writes one, and reads or writes the other.

    So are two that follow each other in a disjunction, whose diagram is exponential if the
    variables of many such pairs lie apart.
    """
    neighbours: dict[str, set[str]] = {variable.key: set() for variable in subtask.variables}
    for action in subtask.actions:
        budget.check()
        written = {key for key in action.writes if key in neighbours}
        for key in written:
            neighbours[key] |= action.reads | written
        for key in action.reads:
            neighbours[key] |= written
    for condition in conjuncts(And((*subtask.goal, *(action.pre for action in subtask.actions)))):
        if not isinstance(condition, Fact):
            budget.check()
            for one, other in pairwise(fact.variable for fact, _ in literals(condition)):
                neighbours[one].add(other)
                neighbours[other].add(one)
    for key, others in neighbours.items():
        others.discard(key)
    return neighbours
