"""Statuses that must stay reachable, or must stay unreachable, as a model changes."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from planner.errors import InputError
from planner.formats.formula_syntax import parse_precondition
from planner.formats.json_places import load_json, located
from planner.formats.text import Text
from planner.formula import TRUE, And, Fact, Formula
from planner.limits import Limits
from planner.model import Model
from planner.words import formula_words


class Must(StrEnum):
    REACHABLE = "reachable"
    UNREACHABLE = "unreachable"


class Standing(StrEnum):
    HOLDS = "holds"
    BROKEN = "broken"
    UNDECIDED = "undecided"
    """The search was cut off."""
    OBSOLETE = "obsolete"
    """The rule names a status that the model does not have."""


@dataclass(frozen=True)
class Rule:
    must: Must
    statuses: tuple[str, ...]

    def standing(self, possible: bool | None) -> Standing:
        if possible is None:
            return Standing.UNDECIDED
        return Standing.HOLDS if possible == (self.must is Must.REACHABLE) else Standing.BROKEN


def parse_statuses(model: Model, texts: Iterable[str], limits: Limits) -> tuple[Formula, ...]:
    """Each text is a fact, or a formula that is spelt like a precondition."""
    parsed = (parse_precondition(text, model.fact, limits) for text in texts)
    conditions = tuple(dict.fromkeys(each for each in parsed if each != TRUE))
    if not conditions:
        raise InputError("the question is empty; name at least one status")
    return conditions


def statuses_words(model: Model, conditions: Iterable[Formula]) -> str:
    return formula_words(model, And(tuple(conditions)))


def read_rules(text: Text, limits: Limits) -> list[Rule]:
    """A JSON list of `{"must": ..., "statuses": [...]}`, as the API gives a model's rules."""
    try:
        entries = load_json(text.content, limits)
    except InputError as error:
        raise error.at(text.name) from None
    if not isinstance(entries, list):
        raise InputError("the rules must be a list in [ ]", text.name, 1)
    rules = []
    for index, entry in enumerate(entries):
        try:
            rules.append(_rule(entry, limits))
        except InputError as error:
            raise located(text.content, error, (index,)).at(text.name) from None
    return rules


def _rule(entry: object, limits: Limits) -> Rule:
    match entry:
        case {"must": "reachable" | "unreachable" as must, "statuses": [_, *_] as statuses} if all(
            isinstance(each, str) and each.strip() for each in statuses
        ):
            # Only the syntax is checked: a name that a model lacks makes the rule obsolete there.
            for each in statuses:
                parse_precondition(each, lambda fact: Fact(fact, ""), limits)
            return Rule(Must(str(must)), tuple(statuses))
    raise InputError('a rule needs "must" (reachable or unreachable) and a list of "statuses"')
