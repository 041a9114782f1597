"""Guessing which items a new version has renamed. A guess is only ever shown to a user."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

from planner.formula import literals
from planner.model import Model
from planner.recursion import stack_room
from planner.versions.correspondence import Correspondence
from planner.versions.items import (
    ACTION,
    OBJECT,
    VALUE,
    VARIABLE,
    item_words,
    items_of,
    parts_of,
)
from planner.versions.renames import NO_RENAMES, Renames

_LEAST_LIKENESS = 0.4
_LEAST_LEAD = 0.05
_MOST_PAIRS = 250_000
_ORDER = (OBJECT, VARIABLE, VALUE, ACTION, VARIABLE, VALUE)
"""Each kind is recognized by the others, so what one pass finds helps the next."""

Traits = dict[str, set[Hashable]]


@dataclass(frozen=True)
class Vacancy:
    """Items of one kind and one holder: those that only the old version has, and only the new."""

    gone: list[str]
    added: list[str]


def vacancies(versions: Correspondence) -> list[Vacancy]:
    """The places where something may have been renamed."""
    found: defaultdict[tuple[str, str], Vacancy] = defaultdict(lambda: Vacancy([], []))
    kept = set()
    for item in items_of(versions.old):
        kept.add(spelt := versions.spelling(item))
        if not versions.keeps(item):
            found[parts_of(spelt)[:2]].gone.append(item)
    for item in items_of(versions.new) if found else ():
        if item not in kept:
            found[parts_of(item)[:2]].added.append(item)
    return [each for each in found.values() if each.gone and each.added]


@stack_room()
def suggested_renames(old: Model, new: Model, known: Renames = NO_RENAMES) -> dict[str, str]:
    """A round of likely renames besides those that are known."""
    told, found = known.between(old, new), dict[str, str]()
    versions, after = Correspondence(old, new, Renames.of(told)), None
    places = vacancies(versions)
    for kind in _ORDER:
        if own := [each for each in places if parts_of(each.gone[0]).kind == kind]:
            before, after = _traits(versions.respelt), after or _traits(new)
            pairs = [pair for each in own for pair in _alike(each, versions, before, after)]
            if pairs:
                found |= {was: parts_of(now).name for was, now in pairs}
                versions = Correspondence(old, new, Renames.of(told | found))
                places = vacancies(versions)
    return found


def _alike(
    place: Vacancy, versions: Correspondence, before: Traits, after: Traits
) -> Iterator[tuple[str, str]]:
    """The pairs in which each is clearly the other's best match."""
    if len(place.gone) * len(place.added) > _MOST_PAIRS:
        return
    olds = [(before[versions.spelling(x)], _letters(x, versions.old)) for x in place.gone]
    news = [(after[x], _letters(x, versions.new)) for x in place.added]
    scores = [
        [0.7 * _overlap(was[0], now[0]) + 0.5 * _overlap(was[1], now[1]) for now in news]
        for was in olds
    ]
    favourites = [_favourite(list(column)) for column in zip(*scores, strict=True)]
    for row, item in enumerate(place.gone):
        if (column := _favourite(scores[row])) is not None and favourites[column] == row:
            yield item, place.added[column]


def _favourite(scores: list[float]) -> int | None:
    best, second, *_ = sorted([*scores, 0], reverse=True)
    return scores.index(best) if best >= max(_LEAST_LIKENESS, second + _LEAST_LEAD) else None


def _overlap(one: set[Hashable], other: set[Hashable]) -> float:
    return 2 * len(one & other) / (len(one) + len(other) or 1)


def _letters(item: str, model: Model) -> set[Hashable]:
    text = f" {item_words(item, model).casefold()} "
    return {text[start : start + 3] for start in range(len(text) - 2)}


def _traits(model: Model) -> Traits:
    """What each item holds and is tied to, told without its own name or its holder's."""
    traits: Traits = defaultdict(set)
    for key, variable in model.variables.items():
        traits[variable.object].add(variable.name)
        for place, value in enumerate(variable.values):
            traits[variable.object].add(("value", value))
            traits[key].add(("value", value))
            traits[f"{key}:{value}"] |= {place, ("initial", value == variable.initial)}
    for action in model.actions:
        traits[action.object].add(("action", action.name))
        read = [(str(positive), fact) for fact, positive in literals(action.pre)]
        written = [("sets", fact) for outcome in action.outcomes for fact in outcome]
        for use, fact in read + written:
            traits[f"{action.object}/{action.name}"].add((use, fact))
            traits[fact.variable].add((use, action.name))
            traits[str(fact)].add((use, action.name))
    return traits
