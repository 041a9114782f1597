"""Follows the runs for as many variables at once as is cheap."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import TypeAlias

from planner.budget import Budget, CutOff
from planner.conformance.game import Game
from planner.conformance.reach import Reach
from planner.conformance.runs import Runs
from planner.conformance.states import StateSets
from planner.model import Model

MOST_MARKINGS = 30_000
_CHEAP_RESULTS = 200
"""For each marking: how much work on sets of states is cheaper than a graph for each object."""

Variables: TypeAlias = frozenset[str]


def slices(
    game: Game, wanted: Iterable[Variables], model: Model, budget: Budget
) -> Iterator[tuple[Reach, set[Variables]]]:
    """The states along graphs of runs, each with the wanted sets of variables that it answers for.

    One graph serves for all unless parallel steps race for variables, or branches tie very many
    together. Then each object, or objects tied by one condition, get their own, and at worst each
    set does. The first graph is the one to ask about the flow of tokens.
    """

    def spread(runs: Runs) -> Reach:
        (reach := Reach(runs, StateSets(model, budget))).spread()
        return reach

    def cheaply(group: set[Variables], size: int) -> Reach | None:
        most = min(4 * size + 500, MOST_MARKINGS)
        runs = Runs(game, frozenset[str]().union(*group), most, budget)
        if not runs.complete:
            return None
        sets = StateSets(model, budget)
        room, sets.room = sets.room, min(sets.room, _CHEAP_RESULTS * most)
        try:
            (reach := Reach(runs, sets)).spread()
        except CutOff:
            budget.check()
            return None
        sets.room += room
        return reach

    sets = set(wanted)
    if reach := cheaply(sets, len(game.net.transitions)):
        yield reach, sets
        return
    runs = Runs(game, frozenset(), MOST_MARKINGS, budget)
    yield spread(runs), sets & {frozenset()}
    by_objects = defaultdict(set)
    for variables in sorted(filter(None, sets), key=sorted):
        by_objects[frozenset(key.partition(".")[0] for key in variables)].add(variables)
    costly = []
    for group in by_objects.values():
        if not runs.complete:
            yield spread(runs.tracking(frozenset[str]().union(*group))), group
        elif reach := cheaply(group, len(runs.markings)):
            yield reach, group
        else:
            costly += sorted(group, key=sorted)
    for variables in costly:
        yield spread(Runs(game, variables, MOST_MARKINGS, budget)), {variables}
