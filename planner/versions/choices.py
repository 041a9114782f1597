"""The questions that settle an import's renames: for each item that is gone, what became of it."""

from collections import defaultdict
from dataclasses import dataclass

from planner.model import Model
from planner.versions.correspondence import Correspondence
from planner.versions.items import KINDS, item_words, items_of, parts_of
from planner.versions.renames import Renames
from planner.versions.suggestions import suggested_renames, vacancies

_MOST_OPTIONS = 100_000


@dataclass(frozen=True)
class Option:
    name: str
    words: str


@dataclass(frozen=True)
class RenameChoice:
    """An item of the old version, and the new items that it may have become.

    `place` has the words of what holds it, the object first. `name` is the option that is in
    force, and `suggested` a likely one. Either may be empty.
    """

    item: str
    kind: str
    words: str
    place: tuple[str, ...]
    name: str
    suggested: str
    options: tuple[Option, ...]


def rename_choices(old: Model, new: Model, renames: Renames) -> list[RenameChoice]:
    """What a renamed item holds is asked about only once its own rename is in force."""
    versions, told = Correspondence(old, new, renames), renames.between(old, new)
    suggested = suggested_renames(old, new, renames)
    free: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    asked = set(told)
    for place in vacancies(versions):
        free[parts_of(place.added[0])[:2]] = place.added
        asked.update(place.gone)
    choices, most = [], _MOST_OPTIONS // max(len(asked), 1)
    for item in filter(asked.__contains__, items_of(old)):
        holder, kind, _ = parts_of(versions.spelling(item))
        name, likely = told.get(item, ""), suggested.get(item, "")
        first = [holder + kind + each for each in (name, likely) if each]
        options = dict.fromkeys([*first, *free[holder, kind][:most]])
        worded = tuple(Option(parts_of(each).name, item_words(each, new)) for each in options)
        words, place_words = item_words(item, old), _place_words(item, old)
        choices.append(RenameChoice(item, KINDS[kind], words, place_words, name, likely, worded))
    return choices


def _place_words(item: str, model: Model) -> tuple[str, ...]:
    holder = parts_of(item).holder
    return (*_place_words(holder, model), item_words(holder, model)) if holder else ()
