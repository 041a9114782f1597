"""Tells the kind of a file by its content, and hands it to its reader."""

from collections.abc import Callable

from planner.formats.model_file import read_model_file
from planner.formats.source import DEFAULT_LIMITS, Imported, Source, check_size
from planner.formats.text import decode
from planner.limits import Limits


def read_model(
    model: Source,
    problem: Source | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    progress: Callable[[str], None] | None = None,
) -> Imported:
    check_size(model, limits)
    if progress:
        progress("Reading the file")
    return read_model_file(decode(model), limits)
