"""The experiments' results as CSV files."""

import csv
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from planner.experiments.runs import Combination, Run
from planner.experiments.summary import Summary, by_goal_size, by_object


def write_tables(
    folder: Path, runs: Mapping[str, list[Run]], combinations: Sequence[Combination]
) -> None:
    _write(
        folder / "runs.csv",
        ["search", "object", "goal_size", "goal", "ending", "evaluations", "seconds"],
        (_run_row(run) for own in runs.values() for run in own),
    )
    for column, grouped in (("object", by_object), ("goal_size", by_goal_size)):
        _write(
            folder / f"by-{column.replace('_', '-')}.csv",
            ["search", column, *Summary._fields],
            (
                [search, key, *summary]
                for search, own in runs.items()
                for key, summary in grouped(own).items()
            ),
        )
    _write(folder / "combined.csv", Combination._fields, combinations)


def _run_row(run: Run) -> list[object]:
    goal = [run.goal[0].object, len(run.goal), " ".join(map(str, run.goal))]
    return [run.search, *goal, run.ending, run.evaluations, round(run.seconds, 6)]


def _write(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows([_as_text(cell) for cell in row] for row in rows)


def _as_text(cell: object) -> object:
    """A name may start with a hyphen, which a spreadsheet would take for a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith("-") else cell
