"""Coverage and state evaluations of a group of runs: a data point of Figures 6 and 7."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from statistics import fmean
from typing import NamedTuple, TypeVar

from planner.experiments.runs import Ending, Run

Key = TypeVar("Key", str, int)


class Summary(NamedTuple):
    tasks: int
    solved_percent: float
    unsolved_percent: float
    failed_percent: float
    solved_mean: float | None
    solved_max: int | None
    unsolved_mean: float | None
    unsolved_max: int | None


def by_object(runs: Iterable[Run]) -> dict[str, Summary]:
    return _grouped(runs, lambda run: run.goal[0].object)


def by_goal_size(runs: Iterable[Run]) -> dict[int, Summary]:
    return _grouped(runs, lambda run: len(run.goal))


def summarize(runs: list[Run]) -> Summary:
    solved, unsolved, failed = (
        [run.evaluations for run in runs if run.ending is ending] for ending in Ending
    )
    return Summary(
        tasks=len(runs),
        solved_percent=round(100 * len(solved) / len(runs), 2),
        unsolved_percent=round(100 * len(unsolved) / len(runs), 2),
        failed_percent=round(100 * len(failed) / len(runs), 2),
        solved_mean=round(fmean(solved), 2) if solved else None,
        solved_max=max(solved, default=None),
        unsolved_mean=round(fmean(unsolved), 2) if unsolved else None,
        unsolved_max=max(unsolved, default=None),
    )


def _grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, Summary]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return {name: summarize(groups[name]) for name in sorted(groups)}
