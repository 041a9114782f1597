"""The headings of a model's tables, in English and German, and the sections that they start."""

import re
from enum import Enum, auto
from functools import lru_cache

_NOT_LETTERS = re.compile(r"\(s\)|[\W\d_]")
_HEADINGS = {
    "object": "object businessobject bo objectname objekt geschäftsobjekt",
    "action": "action actionname aktion",
    "pre": "precondition pre condition vorbedingung voraussetzung bedingung",
    "effect": "effect eff outcome postcondition effekt wirkung auswirkung nachbedingung ergebnis",
    "variable": "variable statusvariable variablename",
    "values": "value possiblevalue statusvalue wert werte statuswerte möglichewerte",
    "initial": "initial initialstatus initialstatuses initialstate initialvalue anfangsstatus "
    "anfangszustand anfangswert startstatus startzustand startwert",
    "label": "label bezeichnung beschriftung",
    "role": "role rolle",
    "repeatable": "repeatable wiederholbar",
    "exceptional": "exceptional lastresort ausnahme",
    "note": "note notiz anmerkung bemerkung",
    "item": "item eintrag",
    "model": "modelname modellname",
}
_COLUMNS = {
    heading + plural: column
    for column, headings in _HEADINGS.items()
    for heading in headings.split()
    for plural in ("", "s", "en", "n")
}


class Section(Enum):
    ACTIONS = auto()
    VARIABLES = auto()
    INITIAL_FACTS = auto()
    LABELS = auto()


@lru_cache(maxsize=1024)
def heading_key(cell: str) -> str:
    """A heading's letters in lower case. A fact is never a heading."""
    if len(cell) > 40 or ":" in cell.rstrip(":"):
        return ""
    return _NOT_LETTERS.sub("", cell.lower())


def column_of(cell: str) -> str | None:
    """The column that a heading names."""
    return _COLUMNS.get(heading_key(cell))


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


def heads_model(cells: list[str]) -> bool:
    """Whether the row is a header that no workflow's table has."""
    columns = set(map(column_of, cells))
    return columns >= {"action", "pre", "effect"} or columns >= {"variable", "initial"}
