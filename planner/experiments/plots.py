"""Plots like the paper's Figures 6 to 8."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from planner.experiments.runs import Combination, Run
from planner.experiments.summary import by_goal_size, by_object

COVERAGE = {
    "solved_percent": ("solved", "C0-"),
    "unsolved_percent": ("unsolved", "C1--"),
    "failed_percent": ("failed (cut off)", "C3:"),
}
EVALUATIONS = {
    "solved_mean": ("solved, mean", "C0-"),
    "solved_max": ("solved, max", "C0:"),
    "unsolved_mean": ("unsolved, mean", "C1--"),
    "unsolved_max": ("unsolved, max", "C1-."),
}


def draw_plots(
    folder: Path, runs: Mapping[str, list[Run]], combinations: Sequence[Combination]
) -> None:
    for search, own in runs.items():
        _search_figure(search, own).savefig(folder / f"{search}.png")
    if combinations:
        _combined_figure(combinations).savefig(folder / "combined.png")


def _search_figure(search: str, runs: list[Run]) -> Figure:
    figure = Figure(figsize=(11, 8), layout="constrained")
    figure.suptitle(f"Search: {search}, {len(runs):,} tasks")
    (a, b), (c, d) = figure.subplots(2, 2)
    objects = sorted(by_object(runs).values(), key=lambda each: -each.solved_percent)
    sizes = by_goal_size(runs)
    for field, (label, style) in COVERAGE.items():
        _curve(a, enumerate((getattr(each, field) for each in objects), 1), label, style)
        _curve(b, ((size, getattr(each, field)) for size, each in sizes.items()), label, style)
    for field, (label, style) in EVALUATIONS.items():
        values = sorted(filter(None, (getattr(each, field) for each in objects)))
        _curve(c, enumerate(values, 1), label, style)
        _curve(d, ((size, getattr(each, field)) for size, each in sizes.items()), label, style)
    _label(a, "(a) objects, by falling coverage", "% of tasks", "linear")
    _label(b, "(b) goal size", "% of tasks", "linear")
    _label(c, "(c) objects, sorted for each curve", "state evaluations", "log")
    _label(d, "(d) goal size", "state evaluations", "log")
    return figure


def _combined_figure(combinations: Sequence[Combination]) -> Figure:
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    figure.suptitle("One weak search for several objects, against one for each")
    axes = figure.subplots()
    _curve(axes, ((each.objects, each.combined) for each in combinations), "combined", "C0-")
    _curve(axes, ((each.objects, each.accumulated) for each in combinations), "accumulated", "C1--")
    _label(axes, "objects with a goal", "state evaluations", "log")
    return figure


def _curve(axes: Axes, points: Iterable[tuple[int, float | None]], label: str, style: str) -> None:
    known = {x: y for x, y in points if y is not None}
    if known:
        marker = "o" if len(known) <= 30 else ""
        axes.plot(list(known), list(known.values()), style, marker=marker, ms=3, label=label)


def _label(axes: Axes, x: str, y: str, scale: str) -> None:
    axes.set(xlabel=x, ylabel=y)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    if axes.lines:
        axes.set_yscale(scale)
        axes.legend()
