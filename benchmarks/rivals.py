"""The default engine beside Fast Downward and the heuristic engine, task by task in one run.

python -m benchmarks.rivals [FOLDER] [--every N] [--cutoff SECONDS]

Needs the `bench` extra. Fast Downward's time is that of a whole process; ours is that of a warm
worker. It only decides whether some outcomes reach the goal; we also give a plan or a conflict.
"""

import gc
from argparse import ArgumentParser
from collections import defaultdict
from statistics import median
from typing import NamedTuple

from tqdm import tqdm

from benchmarks import fast_downward
from planner.options import Options
from planner.solve import Planner
from tests.planner.models import stored_tasks

HEURISTIC_EVERY = 10
"""The heuristic engine uses up its cut-off on many tasks, so it gets only a sample."""


class Run(NamedTuple):
    verdict: str
    expected: str
    seconds: float
    times_auto: float

    @property
    def wrong(self) -> bool:
        unsolvable = self.verdict == "unsolvable", self.expected == "unsolvable"
        return self.verdict != "unknown" and unsolvable[0] != unsolvable[1]


def compare(folder: str, every: int, cutoff: int) -> None:
    tasks = stored_tasks(folder)
    planner = Planner(tasks[0][0].model)
    planner.solve(tasks[-1][0])
    gc.freeze()
    runs: dict[str, list[Run]] = defaultdict(list)
    for number, (task, expected) in enumerate(tqdm(tasks[::every], folder)):
        auto = planner.solve(task)
        answers = {"auto": (auto.verdict.value, auto.seconds)}
        answers["Fast Downward"] = fast_downward.run(task, cutoff)
        if number % HEURISTIC_EVERY == 0:
            result = planner.solve(task, Options(engine="heuristic", weak_cutoff=cutoff))
            answers["heuristic"] = result.verdict.value, result.seconds
        for name, (verdict, seconds) in answers.items():
            runs[name].append(Run(verdict, expected, seconds, seconds / auto.seconds))

    print(folder)
    for name, own in runs.items():
        times, ratios = [1000 * run.seconds for run in own], [run.times_auto for run in own]
        print(
            f"  {name:14} {len(own)} tasks, {sum(run.verdict == 'unknown' for run in own)} "
            f"undecided, {sum(run.wrong for run in own)} wrong; median {median(times):.1f} ms, "
            f"worst {max(times):.0f} ms; times auto: median {median(ratios):.1f}, "
            f"least {min(ratios):.2f}",
            flush=True,
        )


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default="synthetic-sam", help="of tests/data")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every N-th task")
    parser.add_argument("--cutoff", type=int, default=5, metavar="SECONDS", help="for the rivals")
    compare(**vars(parser.parse_args()))
