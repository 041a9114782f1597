"""The headings of a model's tables, in English and German, and the sections that they start."""

import re
from enum import Enum, auto
from functools import lru_cache

_NOT_LETTERS = re.compile(r"\(s\)|[\W\d_]")
_ENGLISH = {
    "object": "object businessobject bo objectname",
    "action": "action actionname",
    "pre": "precondition pre condition",
    "effect": "effect eff outcome postcondition",
    "variable": "variable statusvariable variablename",
    "values": "value possiblevalue statusvalue",
    "initial": "initial initialstatus initialstatuses initialstate initialvalue",
    "label": "label",
    "role": "role",
    "repeatable": "repeatable",
    "exceptional": "exceptional lastresort",
    "note": "note",
    "item": "item",
    "model": "modelname",
}
_GERMAN = {
    "object": "objekt geschäftsobjekt",
    "action": "aktion",
    "pre": "vorbedingung voraussetzung bedingung",
    "effect": "effekt wirkung auswirkung nachbedingung ergebnis",
    "values": "wert werte statuswerte möglichewerte",
    "initial": "anfangsstatus anfangszustand anfangswert startstatus startzustand startwert",
    "label": "bezeichnung beschriftung",
    "role": "rolle",
    "repeatable": "wiederholbar",
    "exceptional": "ausnahme",
    "note": "notiz anmerkung bemerkung",
    "item": "eintrag",
    "model": "modellname",
}


def _columns(headings: dict[str, str], *plurals: str) -> dict[str, str]:
    return {
        heading + plural: column
        for column, words in headings.items()
        for heading in words.split()
        for plural in ("", *plurals)
    }


_ENGLISH_COLUMNS = _columns(_ENGLISH, "s")
_COLUMNS = _columns(_ENGLISH, "s", "en", "n") | _columns(_GERMAN, "s", "en", "n")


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


def english_column_of(cell: str) -> str | None:
    """The column that a heading names in English, which outranks its other names."""
    return _ENGLISH_COLUMNS.get(heading_key(cell))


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
