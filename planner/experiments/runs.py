"""Single searches as the paper ran them: no splitting, no repair, one configuration each."""

from collections.abc import Iterable, Iterator, Sequence
from enum import StrEnum
from time import perf_counter
from typing import NamedTuple

from planner.budget import Budget, CutOff
from planner.engines.heuristic.ao_star import SOLVED, STRONG, WEAK, Semantics
from planner.engines.heuristic.evaluator import Heuristic
from planner.engines.heuristic.ff import Estimate, ff
from planner.engines.heuristic.solver import Solver
from planner.engines.space import Condition, Space, State
from planner.formula import Fact
from planner.model import BusinessObject, Model


class Ending(StrEnum):
    SOLVED = "solved"
    UNSOLVED = "unsolved"
    """The search space was exhausted. That is a proof only without helpful actions."""
    FAILED = "failed"
    """Out of time or memory."""


def blind(_: Space, goal: Condition, state: State) -> Estimate:
    return Estimate(0 if goal.holds(state) else 1)


class Configuration(NamedTuple):
    semantics: Semantics
    heuristic: Heuristic
    helpful_only: bool


CONFIGURATIONS = {
    "strong": Configuration(STRONG, ff, True),
    "strong-unpruned": Configuration(STRONG, ff, False),
    "weak": Configuration(WEAK, ff, True),
    "weak-unpruned": Configuration(WEAK, ff, False),
    "blind": Configuration(WEAK, blind, False),
}


class Run(NamedTuple):
    search: str
    goal: tuple[Fact, ...]
    ending: Ending
    evaluations: int
    seconds: float


class Combination(NamedTuple):
    """COM_k and ACC_k of section 6.5."""

    objects: int
    accumulated: int
    combined: int | None
    """None from the first combined goal that was not solved."""


class Laboratory:
    """Runs searches on one model, giving each the actions of the objects that its goal is about."""

    def __init__(self, model: Model, cutoff: float) -> None:
        self._model = model
        self._cutoff = cutoff
        ties = (
            frozenset(key.partition(".")[0] for key in each.reads | each.writes) | {each.object}
            for each in model.actions
        )
        self._ties = {tie for tie in ties if len(tie) > 1}

    def run(self, search: str, goal: tuple[Fact, ...]) -> Run:
        semantics, heuristic, helpful_only = CONFIGURATIONS[search]
        started, budget = perf_counter(), Budget(self._cutoff)
        objects = self._tied_to({fact.object for fact in goal})
        variables = [variable for each in objects for variable in each.variables]
        solver = None
        try:
            space = Space(variables, [action for each in objects for action in each.actions])
            solver = Solver(space, space.condition(goal), heuristic)
            start = space.state(Fact(variable.key, variable.initial) for variable in variables)
            solved = solver.search(start, semantics, helpful_only, budget).status is SOLVED
            ending = Ending.SOLVED if solved else Ending.UNSOLVED
        except CutOff:
            ending = Ending.FAILED
        evaluations = solver.evaluator.evaluations if solver else 0
        return Run(search, goal, ending, evaluations, perf_counter() - started)

    def combinations(self, singles: Sequence[Run]) -> Iterator[Combination]:
        goal: tuple[Fact, ...] = ()
        accumulated, coping = 0, True
        for count, single in enumerate(singles, 1):
            goal += single.goal
            accumulated += single.evaluations
            if coping:
                run = self.run("weak", goal)
                coping = run.ending is Ending.SOLVED
            yield Combination(count, accumulated, run.evaluations if coping else None)

    def _tied_to(self, names: set[str]) -> list[BusinessObject]:
        while touching := [tie for tie in self._ties if tie & names and not tie <= names]:
            names = names.union(*touching)
        return [each for each in self._model.objects if each.name in names]


def hardest_solved(runs: Iterable[Run]) -> list[Run]:
    """m(BO): for each object, the solved run that took the most evaluations."""
    solved = [run for run in runs if run.ending is Ending.SOLVED]
    by_effort = sorted(solved, key=lambda run: run.evaluations)
    hardest = {run.goal[0].object: run for run in by_effort}
    return [hardest[name] for name in sorted(hardest)]
