"""Rows of text, whichever kind of file they come from, and the headings that order them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto
from typing import NamedTuple

from planner.errors import InputError

NO_VARIABLE = "(none)"
"""Stands in the column of variables for an object that has none."""

_ODD_SPACE = re.compile(r"[\t\n\r]\s*|\xa0")
_LIST_MARKS = re.compile(r"[\s,;|]+")
_NOT_LETTERS = re.compile(r"\(s\)|[\W\d_]")
_HEADINGS = {
    "object": ("object", "businessobject", "bo", "objectname"),
    "action": ("action", "actionname"),
    "pre": ("precondition", "pre", "condition"),
    "effect": ("effect", "eff", "outcome", "postcondition"),
    "variable": ("variable", "statusvariable", "variablename"),
    "values": ("value", "possiblevalue", "statusvalue"),
    "initial": ("initial", "initialstatus", "initialstatuses", "initialstate", "initialvalue"),
    "label": ("label",),
    "item": ("item",),
    "model": ("modelname",),
}
_COLUMNS = {
    heading + plural: column
    for column, headings in _HEADINGS.items()
    for heading in headings
    for plural in ("", "s")
}


class Row(NamedTuple):
    cells: list[str]
    line: int
    sheet: str = ""

    def error(self, cause: str) -> InputError:
        place = f"on the sheet '{self.sheet}', " if self.sheet else ""
        return InputError(place + cause, None, self.line)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Gives an error from inside the block this row as its place."""
        try:
            yield
        except InputError as error:
            raise self.error(error.cause) from None


class Section(Enum):
    ACTIONS = auto()
    VARIABLES = auto()
    INITIAL_FACTS = auto()
    LABELS = auto()


def tidy(cells: list[str]) -> list[str]:
    """The cells on one line each, without blanks around them or empty cells at the end."""
    cells = [_ODD_SPACE.sub(" ", cell.strip(" \u200b\ufeff").strip()) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def listed(cell: str) -> list[str]:
    return list(filter(None, _LIST_MARKS.split(cell)))


def column_of(cell: str) -> str | None:
    """The column that a heading names. A fact is never a heading."""
    if len(cell) > 40 or ":" in cell.rstrip(":"):
        return None
    return _COLUMNS.get(_NOT_LETTERS.sub("", cell.lower()))


def section_of(cells: list[str]) -> Section | None:
    """The section that starts with this row, if it is a header."""
    columns = [column_of(cell) for cell in cells if cell]
    if "action" in columns and ("effect" in columns or "pre" in columns):
        return Section.ACTIONS
    if "variable" in columns and "initial" in columns:
        return Section.VARIABLES
    if "item" in columns and "label" in columns and "variable" not in columns:
        return Section.LABELS
    if columns in (["initial"], ["object", "initial"]):
        return Section.INITIAL_FACTS
    return None
