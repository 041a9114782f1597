"""Documents that wait for each other: how planning grows with their number.

python -m benchmarks.linked FOLDER [--fast-downward SECONDS]

FOLDER holds flows.json and chain.json with their tasks. Fast Downward needs the `bench` extra.
"""

import gc
import json
import resource
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from time import process_time

from benchmarks import fast_downward
from planner.bpmn import plan_to_bpmn
from planner.formats import Source, read_model
from planner.solve import Planner
from planner.task import Task

ROUNDS = 3
FLOW_SIZE = 8


def timed(work: Callable[[], object]) -> tuple[float, object]:
    gc.collect()
    started = process_time()
    result = work()
    return process_time() - started, result


def measure(task: Task, expected: str, rival_seconds: int | None) -> list[float]:
    """Seconds to plan, validate and draw, each with a new planner; then Fast Downward's."""
    planners = [Planner(task.model) for _ in range(ROUNDS + 1)]
    runs = [timed(lambda each=each: each.solve(task)) for each in planners[1:]]
    result = runs[0][1]
    validating, flaw = timed(lambda: planners[0].find_flaw(task, result.parts))
    if result.verdict != expected or result.strong_cut_off or flaw:
        raise SystemExit(f"{task.goal[0]}: {result.verdict}, {flaw}")
    drawing, _ = timed(lambda: plan_to_bpmn(task.model, result.parts, task=task))
    times = [min(seconds for seconds, _ in runs), validating, drawing]
    if rival_seconds:
        verdict, seconds = fast_downward.run(task, rival_seconds)
        times.append(seconds if verdict == "solvable" else float("inf"))
    return times


def report(folder: Path, rival_seconds: int | None) -> None:
    print("seconds to plan, validate and draw" + ", and Fast Downward's" * bool(rival_seconds))
    for name in ("flows", "chain"):
        model = read_model(Source.from_path(folder / f"{name}.json")).model
        gc.freeze()
        rows: dict[str, list[float]] = {}
        for line in (folder / f"{name}-tasks.jsonl").read_text().splitlines():
            row = json.loads(line)
            times = measure(Task.parse(model, row["goal"]), row["expect"], rival_seconds)
            key = f"{len(row['goal'])} from {row['goal'][0]}"
            if len(row["goal"]) == FLOW_SIZE:
                key = "single flows, summed"
                times = [*map(sum, zip(times, rows.get(key, [0] * len(times)), strict=True))]
            rows[key] = times
        for key, times in rows.items():
            print(f"  {name:6}{key:32}", *(f"{each:7.3f}" for each in times), flush=True)
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--fast-downward", dest="rival_seconds", type=int, metavar="SECONDS")
    report(**vars(parser.parse_args()))
