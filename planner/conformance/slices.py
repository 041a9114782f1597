"""Lays out the runs for as many variables at once as is cheap."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from planner.budget import Budget
from planner.conformance.game import Game
from planner.conformance.runs import Runs

MOST_MARKINGS = 30_000

Variables: TypeAlias = frozenset[str]


def slices(
    game: Game, wanted: Iterable[Variables], budget: Budget
) -> Iterator[tuple[Runs, set[Variables]]]:
    """Graphs of runs, each with the wanted sets of variables that it answers for.

    One graph serves for all unless parallel steps race for variables. Then each object, or objects
    tied by one condition, get their own, and at worst each set does. The first graph is the one to
    ask about the flow of tokens.
    """
    sets = set(wanted)
    cheap = min(4 * len(game.net.transitions) + 500, MOST_MARKINGS)
    runs = Runs(game, _union(sets), cheap, budget)
    if runs.complete:
        yield runs, sets
        return
    runs = Runs(game, frozenset(), MOST_MARKINGS, budget)
    yield runs, sets & {frozenset()} if runs.complete else sets
    if not runs.complete:
        return
    cheap = min(4 * len(runs.markings) + 500, MOST_MARKINGS)
    by_objects = defaultdict(set)
    for variables in sorted(filter(None, sets), key=sorted):
        by_objects[frozenset(key.partition(".")[0] for key in variables)].add(variables)
    costly = []
    for group in by_objects.values():
        if (runs := Runs(game, _union(group), cheap, budget)).complete:
            yield runs, group
        else:
            costly += sorted(group, key=sorted)
    for variables in costly:
        yield Runs(game, variables, MOST_MARKINGS, budget), {variables}


def _union(sets: set[Variables]) -> Variables:
    return frozenset[str]().union(*sets)
