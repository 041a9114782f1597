"""How planning grows with the number of objects in a goal, and with the size of the model.

python -m benchmarks.scaling
"""

import gc
import json
from collections.abc import Callable
from random import Random
from time import perf_counter

from planner.experiments.goals import sample_goals
from planner.formats import Source, read_model
from planner.formula import Fact
from planner.model import Model
from planner.solve import Planner
from planner.task import Task
from tests.planner.models import DATA

REPEATS = 5


def fastest(work: Callable[[], object]) -> float:
    times = []
    for _ in range(REPEATS):
        gc.collect()
        started = perf_counter()
        work()
        times.append(perf_counter() - started)
    return min(times)


def copies(times: int) -> Source:
    document = json.loads((DATA / "synthetic-sam" / "model.json").read_text())
    document["objects"] = [
        each | {"name": f"{each['name']}-{copy}"}
        for copy in range(times)
        for each in document["objects"]
    ]
    return Source("model.json", json.dumps(document).encode())


def solvable_goals(model: Model) -> list[tuple[Fact, ...]]:
    """For each object, a seeded solvable goal on as many of its variables as can be found."""
    planner, goals = Planner(model), []
    for owner in model.objects:
        candidates = (
            goal
            for size in range(len(owner.variables), 0, -1)
            for goal in sample_goals(Model("", (owner,)), size, 20, Random(0))[::-1]
        )
        goals.append(next(each for each in candidates if planner.solve(Task(model, each)).has_plan))
    return goals


def measure(times: int) -> list[float]:
    source = copies(times)
    loading = fastest(lambda: Planner(read_model(source).model))
    model = read_model(source).model
    goals = solvable_goals(model)
    planners = [Planner(model) for _ in range(2 * REPEATS)]
    gc.freeze()

    def plan(tasks: list[Task]) -> None:
        planner = planners.pop()
        if not all(planner.solve(task).has_plan for task in tasks):
            raise SystemExit("a goal was left without a plan")

    singles = fastest(lambda: plan([Task(model, goal) for goal in goals]))
    together = fastest(lambda: plan([Task(model, tuple(fact for goal in goals for fact in goal))]))
    print(
        f"{len(model.objects)} objects: loading {loading:.2f} s, single goals {singles:.2f} s, "
        f"one goal {together:.2f} s ({together / singles:.2f} times their sum)"
    )
    return [loading, singles, together]


if __name__ == "__main__":
    growth = [large / small for small, large in zip(measure(1), measure(10), strict=True)]
    print("growth: loading {:.1f}, single goals {:.1f}, one goal {:.1f}".format(*growth))
