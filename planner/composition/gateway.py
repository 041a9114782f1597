"""The conditions of a fragment's opening gateway: as few statuses as tell its cases apart."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from planner.conformance.states import NONE, UNKNOWN, States, StateSets
from planner.formula import And, Fact, Formula, Or

_TRIED_TOGETHER = 2
"""Sets of up to so many variables are all tried. A larger one only has none to spare."""


def conditions(
    sets: StateSets, cases: Sequence[States], keys: Collection[str], preferred: Collection[str]
) -> list[Formula]:
    """For each case a formula that holds in its states. No two can hold together.

    The variables in `keys` must suffice to tell the cases apart.
    """
    cases = [sets.keeping(each, keys.__contains__) for each in cases]
    values = sets.values(sets.union_of(cases))
    varying = [key for key in sets.model.variables if values.get(key, [])[1:]]
    varying.sort(key=lambda key: (UNKNOWN in values[key], key not in preferred))
    telling = _telling(sets, cases, varying)
    paths: list[list[list[Formula]]] = [[] for _ in cases]
    narrowed = {n: sets.keeping(each, telling.__contains__) for n, each in enumerate(cases)}
    for number, path in _paths(sets, narrowed, telling):
        paths[number].append(path)
    return [_joined(Or, [_joined(And, path) for path in ways]) for ways in paths]


def _telling(sets: StateSets, cases: list[States], varying: list[str]) -> list[str]:
    def suffice(keys: Collection[str]) -> bool:
        seen = NONE
        for each in cases:
            if sets.intersection(seen, shown := sets.keeping(each, keys.__contains__)):
                return False
            seen = sets.union(seen, shown)
        return True

    for size in range(_TRIED_TOGETHER + 1):
        for keys in combinations(varying, size) if len(varying) ** size < 1000 else ():
            if suffice(keys):
                return list(keys)
    for key in varying[::-1]:
        if suffice(fewer := [each for each in varying if each != key]):
            varying = fewer
    return varying


def _paths(
    sets: StateSets, cases: dict[int, States], keys: list[str]
) -> Iterator[tuple[int, list[Formula]]]:
    """The case and the tests of each leaf of a decision tree. Like values share a branch."""
    if len(cases) == 1:
        yield min(cases), []
        return
    key, *others = keys
    branches: dict[object, tuple[dict[int, States], list[Formula]]] = {}
    for value in sets.model.variables[key].values:
        having = {n: sets.having(each, {key: value}) for n, each in cases.items()}
        left = {
            n: sets.assign(each, {key: sets.initial(key)}) for n, each in having.items() if each
        }
        if left:
            alike = min(left) if len(left) == 1 else tuple(left.items())
            branches.setdefault(alike, (left, []))[1].append(Fact(key, value))
    for left, facts in branches.values():
        test = [_joined(Or, facts)] if len(branches) > 1 else []
        yield from ((number, test + path) for number, path in _paths(sets, left, others))


def _joined(connective: type[And] | type[Or], operands: list[Formula]) -> Formula:
    return operands[0] if len(operands) == 1 else connective(tuple(operands))
