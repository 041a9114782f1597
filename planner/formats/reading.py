"""Tells the kind of a file by its content, and hands it to its reader."""

from collections.abc import Callable

from planner.formats.model_file import read_model_file
from planner.formats.pddl.reader import read_pddl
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
    progress = progress or (lambda _: None)
    progress("Reading the file")
    text = decode(model)
    if text.content.lstrip().startswith(("(", ";")):
        return read_pddl([text, decode(problem)] if problem else [text], limits, progress)
    return read_model_file(text, limits)
