"""The default engine beside Fast Downward and the heuristic engine, task by task in one run.

python -m benchmarks.rivals [--every N] [--cutoff SECONDS]

Needs the `bench` extra. Fast Downward's time is that of a whole process; ours is that of a warm
worker. It only decides whether some outcomes reach the goal; we also give a plan or a conflict.
"""

import gc
from argparse import ArgumentParser
from statistics import median

from tqdm import tqdm

from benchmarks import fast_downward
from planner.options import Options
from planner.solve import Planner
from tests.planner.models import stored_tasks


def compare(folder: str, every: int, cutoff: int) -> None:
    tasks = stored_tasks(folder)[::every]
    planner = Planner(tasks[0][0].model)
    planner.solve(stored_tasks(folder)[-1][0])
    gc.freeze()
    heuristic = Options(engine="heuristic", weak_cutoff=cutoff)
    runs: dict[str, list[tuple[str, float]]] = {"auto": [], "heuristic": [], "Fast Downward": []}
    for task, _ in tqdm(tasks, folder):
        for name, options in (("auto", Options()), ("heuristic", heuristic)):
            result = planner.solve(task, options)
            runs[name].append((result.verdict, result.seconds))
        runs["Fast Downward"].append(fast_downward.run(task, cutoff))

    print(f"{folder}, {len(tasks)} tasks")
    for name, own in runs.items():
        wrong = sum(
            verdict != "unknown" and (verdict == "unsolvable") != (expected == "unsolvable")
            for (verdict, _), (_, expected) in zip(own, tasks, strict=True)
        )
        undecided = sum(verdict == "unknown" for verdict, _ in own)
        times = [1000 * seconds for _, seconds in own]
        ratios = [theirs[1] / ours[1] for theirs, ours in zip(own, runs["auto"], strict=True)]
        print(
            f"  {name:14} median {median(times):7.1f} ms, worst {max(times):6.0f} ms, "
            f"{undecided} undecided, {wrong} wrong; "
            f"time over auto's: median {median(ratios):.1f}, least {min(ratios):.2f}"
        )


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every N-th task")
    parser.add_argument("--cutoff", type=int, default=30, metavar="SECONDS", help="for the rivals")
    arguments = parser.parse_args()
    for name in ("synthetic-sam", "tangled"):
        compare(name, arguments.every, arguments.cutoff)
