"""Times the whole import of synthetic-sam against parsing alone by the `pddl` package.

Run it from the project's root: `python benchmarks/pddl_import.py`.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import pddl

from planner.formats import Source, read_model

DATA = Path(__file__).parents[1] / "tests" / "data" / "synthetic-sam"
SPELLINGS = {"plain": "", "typed": "-typed"}
RUNS = 3


def import_model(domain: Path, problem: Path) -> None:
    read_model(Source.from_path(domain), Source.from_path(problem))


def parse_only(domain: Path, problem: Path) -> None:
    pddl.parse_domain(domain)
    pddl.parse_problem(problem)


def best_seconds(work: Callable[[], None]) -> float:
    seconds = []
    for _ in range(RUNS):
        start = time.process_time()
        work()
        seconds.append(time.process_time() - start)
    return min(seconds)


def main() -> int:
    print(f"Processor time, best of {RUNS} runs")
    ratios = []
    for spelling, suffix in SPELLINGS.items():
        files = DATA / f"domain{suffix}.pddl", DATA / f"problem{suffix}.pddl"
        ours, theirs = (best_seconds(partial(work, *files)) for work in (import_model, parse_only))
        ratios.append(ours / theirs)
        print(
            f"{spelling}: import {ours:.2f} s, pddl package {theirs:.2f} s, ratio {ratios[-1]:.2f}"
        )
    return int(max(ratios) >= 1)


if __name__ == "__main__":
    sys.exit(main())
