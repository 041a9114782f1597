"""Every stored task: its verdict, its time, and the validity of its plan and of its BPMN.

python -m benchmarks.verdicts
"""

import gc
import statistics
import sys
from collections import Counter

from planner.bpmn import plan_to_bpmn
from planner.solve import Planner
from tests.planner.bpmn.checks import problems
from tests.planner.models import stored_tasks


def check(folder: str) -> int:
    tasks = stored_tasks(folder)
    planner = Planner(tasks[0][0].model)
    gc.freeze()
    results = [planner.solve(task) for task, _ in tasks]
    faults = 0
    for (task, expected), result in zip(tasks, results, strict=True):
        found = [] if result.verdict == expected else [f"{result.verdict}, not {expected}"]
        if result.has_plan:
            found += filter(None, [planner.find_flaw(task, result.parts)])
            found += problems(plan_to_bpmn(task.model, result.parts), task)
        elif not result.conflict_minimal:
            found.append("the conflict is not minimal")
        for fault in found:
            print(" ".join(map(str, task.goal)), fault, sep=": ")
        faults += bool(found)
    times = sorted(1000 * result.seconds for result in results)
    steps = [sum(len(part.nodes) for part in each.parts) for each in results if each.has_plan]
    print(f"{folder}: {dict(Counter(result.verdict.value for result in results))}, {faults} faulty")
    print(
        f"  ms: median {statistics.median(times):.1f}, 99th percentile "
        f"{times[len(times) * 99 // 100]:.0f}, worst {times[-1]:.0f}; "
        f"steps: median {statistics.median(steps):.0f}, most {max(steps)}"
    )
    return faults


if __name__ == "__main__":
    sys.exit(sum(map(check, ["synthetic-sam", "tangled", "rework"])) > 0)
