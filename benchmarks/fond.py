"""Public tasks as standard FOND planning, with every action repeatable.

python -m benchmarks.fond FOLDER

FOLDER's expected.tsv lists a domain and a problem on each line.
"""

import csv
import statistics
import sys
from collections import Counter
from pathlib import Path

from planner.formats import Source, read_model
from planner.solve import Planner
from planner.task import Task


def report(folder: Path) -> int:
    kinds: Counter[str] = Counter()
    times, invalid = [], 0
    with (folder / "expected.tsv").open() as listing:
        for row in csv.DictReader(listing, delimiter="\t"):
            imported = read_model(
                *(Source.from_path(folder / row[x]) for x in ("domain", "problem"))
            )
            task = Task(imported.model.all_repeatable(), imported.goal)
            planner = Planner(task.model)
            result = planner.solve(task)
            flaw = planner.find_flaw(task, result.parts) if result.has_plan else None
            kind = result.verdict + " with loops" * result.loops
            steps = sum(len(part.nodes) for part in result.parts)
            print(
                f"{row['problem']:42}{kind:20}{steps:6} steps {result.seconds:7.3f} s", flaw or ""
            )
            kinds[kind] += 1
            times.append(result.seconds)
            invalid += bool(flaw)
    print(f"{dict(kinds)}, {invalid} invalid; median {1000 * statistics.median(times):.1f} ms")
    return invalid


if __name__ == "__main__":
    sys.exit(report(Path(sys.argv[1])) > 0)
