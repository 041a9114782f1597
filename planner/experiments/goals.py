"""The paper's goal generator (section 6.1): goals of a given size, each within one object."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import accumulate
from random import Random

from planner.formula import Fact
from planner.model import Model, Variable


def sample_goals(model: Model, size: int, count: int, rng: Random) -> list[tuple[Fact, ...]]:
    """`count` different goals, each equally likely, or all of them if there are no more."""
    tables = [_ways(each.variables, size) for each in model.objects]
    ends = list(accumulate(table[0][size] for table in tables))
    total = ends[-1] if ends else 0
    numbers = set(range(total)) if total <= count else set()
    while len(numbers) < min(count, total):
        numbers.add(rng.randrange(total))
    goals = []
    for number in sorted(numbers):
        owner = bisect_right(ends, number)
        within = number - (ends[owner - 1] if owner else 0)
        goals.append(_goal(model.objects[owner].variables, tables[owner], size, within))
    return goals


def _ways(variables: Sequence[Variable], size: int) -> list[list[int]]:
    """`ways[i][k]` counts the goals of size k over the variables from the i-th on."""
    ways = [[1] + [0] * size]
    for variable in reversed(variables):
        later = ways[-1]
        ways.append([1, *(later[k + 1] + len(variable.values) * later[k] for k in range(size))])
    return ways[::-1]


def _goal(
    variables: Sequence[Variable], ways: list[list[int]], size: int, number: int
) -> tuple[Fact, ...]:
    facts: list[Fact] = []
    for variable, later in zip(variables, ways[1:], strict=True):
        missing = size - len(facts)
        if number >= later[missing]:
            value, number = divmod(number - later[missing], later[missing - 1])
            facts.append(Fact(variable.key, variable.values[value]))
    return tuple(facts)
