"""Tells the kind of a file by its content, and hands it to its reader."""

from collections.abc import Callable
from dataclasses import replace

from planner.collector import collector_paused
from planner.errors import InputError
from planner.formats.archive_choice import choose_files
from planner.formats.archives import is_archive, unpack
from planner.formats.model_file import read_model_file
from planner.formats.pddl.expressions import heading
from planner.formats.pddl.reader import read_pddl
from planner.formats.source import Imported, Source, check_size
from planner.formats.tables import csv_file
from planner.formats.tables.reader import read_table
from planner.formats.text import Text, decode
from planner.limits import DEFAULT_LIMITS, Limits

_REFUSED_STARTS = {
    b"\xd0\xcf\x11\xe0": "this is an old or protected Office file; save it as .xlsx or CSV",
    b"%PDF-": "this is a PDF document, not a model",
    **dict.fromkeys(
        [b"7z\xbc\xaf", b"Rar!\x1a", b"BZh9", b"\xfd7zXZ"],
        "this kind of archive cannot be read; pack the files as zip or tar.gz",
    ),
}

_Progress = Callable[[str], None]


@collector_paused()
def read_model(
    model: Source,
    problem: Source | None = None,
    *,
    limits: Limits = DEFAULT_LIMITS,
    watch: _Progress | None = None,
) -> Imported:
    """Read a model file, PDDL, a table, or an archive that holds one of these.

    Bad input raises `InputError`. `watch` is told each stage, and may raise to cancel.
    """
    for source in filter(None, [model, problem]):
        check_size(source, limits)
    try:
        return _read(model, problem, limits, watch or (lambda _: None))
    except InputError as error:
        raise error.at(model.name) from None
    except RecursionError:
        # Reached only where the limit on nesting is set higher than Python's stack allows.
        raise InputError("the nesting is deeper than can be read", model.name) from None


def _read(
    model: Source, problem: Source | None, limits: Limits, progress: _Progress, packed: bool = False
) -> Imported:
    if not is_archive(model.data):
        progress("Reading the file")
        return _read_text(model, problem, limits, progress)
    progress("Unpacking the file")
    files = unpack(model, limits)
    names = {file.name for file in files}
    if "xl/workbook.xml" in names:
        del files
        progress("Reading the workbook")
        return _read_workbook(model, problem, limits)
    if {"mimetype", "content.xml"} <= names:
        raise InputError("this is an OpenDocument file; save it as .xlsx or CSV")
    if packed:
        raise InputError("an archive inside an archive is not read")
    chosen, found, warnings = choose_files(files, wants_problem=problem is None)
    del files
    chosen = replace(chosen, name=f"{model.name}/{chosen.name}")
    problem = replace(found, name=f"{model.name}/{found.name}") if found else problem
    try:
        return _warned(_read(chosen, problem, limits, progress, packed=True), warnings)
    except InputError as error:
        raise error.at(chosen.name) from None


def _read_workbook(model: Source, problem: Source | None, limits: Limits) -> Imported:
    # openpyxl takes longer to import than most plans take to find.
    from planner.formats.tables.workbook import read_rows

    _refuse_problem(problem)
    return read_table(read_rows(model.data), model.name, limits)


def _read_text(
    model: Source, problem: Source | None, limits: Limits, progress: _Progress
) -> Imported:
    text = _text(model)
    first = text.content.lstrip()[0]
    delimiter = None
    if first != "{" and not heading(text.content):
        delimiter = csv_file.find_delimiter(text.content)
    if not delimiter and first in "(;":
        texts = [text, _text(problem)] if problem else [text]
        warnings = [warning for each in texts for warning in each.warnings]
        return _warned(read_pddl(texts, limits, progress), warnings)
    _refuse_problem(problem)
    if delimiter:
        imported = read_table(csv_file.read_rows(text.content, delimiter), text.name, limits)
    elif first in "{[":
        imported = read_model_file(text, limits)
    else:
        raise InputError(
            "this is not a model file, PDDL, or a table with a header such as "
            "'Action, Precondition, Effect'",
            text.name,
            1,
        )
    return _warned(imported, list(text.warnings))


def _text(source: Source) -> Text:
    for start, cause in _REFUSED_STARTS.items():
        if source.data.startswith(start):
            raise InputError(cause, source.name)
    text = decode(source)
    if not text.content.strip():
        raise InputError("the file is empty", source.name)
    return text


def _refuse_problem(problem: Source | None) -> None:
    if problem:
        raise InputError("a problem file goes only with a PDDL domain", problem.name)


def _warned(imported: Imported, warnings: list[str]) -> Imported:
    return replace(imported, warnings=(*warnings, *imported.warnings))
