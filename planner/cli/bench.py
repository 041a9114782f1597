"""Repeat the experiments of the paper's section 6 on a model."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from importlib.util import find_spec
from pathlib import Path
from random import Random

from planner.cli import arguments as shared
from planner.cli.status import Status
from planner.errors import InputError
from planner.experiments.goals import sample_goals
from planner.experiments.runs import CONFIGURATIONS, Laboratory, Run, hardest_solved
from planner.experiments.summary import summarize
from planner.experiments.tables import write_tables


def configure(parser: ArgumentParser) -> None:
    shared.add_model(parser)
    parser.add_argument(
        "--out", type=Path, required=True, metavar="FOLDER", help="where CSV files and plots go"
    )
    parser.add_argument("--seed", type=int, default=0, help="of the goal generator (default 0)")
    parser.add_argument(
        "--samples", type=_count, default=100, metavar="N", help="goals of each size (default 100)"
    )
    parser.add_argument(
        "--max-goal-size", type=_count, default=15, metavar="N", help="in facts (default 15)"
    )
    parser.add_argument(
        "--search", action="append", choices=list(CONFIGURATIONS), help="repeatable (default all)"
    )
    shared.add_cutoff(parser, "--cutoff", 1, "each search")


def run(arguments: Namespace) -> Status:
    # Imported here, so that the other commands start sooner.
    from tqdm import tqdm

    model = shared.model_of(arguments).model
    folder = arguments.out
    with shared.writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
    rng = Random(arguments.seed)
    largest = max((len(each.variables) for each in model.objects), default=0)
    sizes = range(1, min(arguments.max_goal_size, largest) + 1)
    goals = [goal for size in sizes for goal in sample_goals(model, size, arguments.samples, rng)]
    if not goals:
        raise InputError("the model has no status variable to set a goal for", arguments.model)

    laboratory = Laboratory(model, arguments.cutoff)
    runs = {
        search: [laboratory.run(search, goal) for goal in tqdm(goals, search, unit="task")]
        for search in dict.fromkeys(arguments.search or CONFIGURATIONS)
    }
    singles = hardest_solved(runs.get("weak", []))
    combinations = list(
        tqdm(laboratory.combinations(singles), "combined", len(singles), unit="task")
    )

    _print_coverage(runs)
    with shared.writing(folder):
        write_tables(folder, runs, combinations)
        if find_spec("matplotlib"):
            from planner.experiments.plots import draw_plots

            draw_plots(folder, runs, combinations)
            print(f"The tables and plots are in {folder}.")
        else:
            print(f"The tables are in {folder}. For plots too, install matplotlib.")
    return Status.OK


def _print_coverage(runs: dict[str, list[Run]]) -> None:
    print(f"{'search':16}{'tasks':>8}{'solved':>10}{'unsolved':>10}{'failed':>10}")
    for search, own in runs.items():
        total = summarize(own)
        shares = total.solved_percent, total.unsolved_percent, total.failed_percent
        print(f"{search:16}{total.tasks:8}", *(f"{share:8.1f}%" for share in shares))


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise ArgumentTypeError(f"'{text}' is not a whole number above 0")
    return int(text)
