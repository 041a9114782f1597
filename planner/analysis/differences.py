"""What changed between two versions of a model, in plain words. Things are matched by name."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from planner import words
from planner.formula import Fact, Formula, Not, Or
from planner.model import Action, BusinessObject, Model, Variable

Named = TypeVar("Named", BusinessObject, Variable, Action)


class Change(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    RELABELLED = "relabelled"
    """It reads differently, and means the same."""


@dataclass(frozen=True)
class Difference:
    object: str
    """The business object's label."""
    change: Change
    subject: str
    before: str = ""
    after: str = ""

    def __str__(self) -> str:
        detail = " → ".join(filter(None, [self.before, self.after]))
        return f"{self.object}: {self.subject} {self.change}" + (f": {detail}" if detail else "")


def differences(old: Model, new: Model) -> list[Difference]:
    found: list[Difference] = []
    for was, now in _pairs(old.objects, new.objects):
        if was and now:
            found += _Comparison(old, new, was, now).differences()
        elif only := was or now:
            change = Change.ADDED if now else Change.REMOVED
            found.append(Difference(words.object_words(only), change, "Business object"))
    return found


@dataclass(frozen=True)
class _Comparison:
    old: Model
    new: Model
    was: BusinessObject
    now: BusinessObject

    def differences(self) -> Iterator[Difference]:
        yield from self._relabelled(
            "Business object", *map(words.object_words, (self.was, self.now))
        )
        for variables in _pairs(self.was.variables, self.now.variables):
            yield from self._variable(*variables)
        for actions in _pairs(self.was.actions, self.now.actions):
            yield from self._action(*actions)

    def _variable(self, was: Variable | None, now: Variable | None) -> Iterator[Difference]:
        if was and now:
            name = words.variable_words(now)
            yield from self._relabelled("Status variable", words.variable_words(was), name)
            yield from self._values(was, now, name)
        elif only := was or now:
            change = Change.ADDED if now else Change.REMOVED
            yield self._found(change, f"Status variable “{words.variable_words(only)}”")

    def _values(self, was: Variable, now: Variable, name: str) -> Iterator[Difference]:
        for value in dict.fromkeys([*now.values, *was.values]):
            before, after = words.value_words(was, value), words.value_words(now, value)
            if value not in was.values:
                yield self._found(Change.ADDED, f"Value “{after}” of {name}")
            elif value not in now.values:
                yield self._found(Change.REMOVED, f"Value “{before}” of {name}")
            else:
                yield from self._relabelled(f"Value of {name}", before, after)
        if was.initial != now.initial:
            initials = (words.value_words(each, each.initial) for each in (was, now))
            yield self._found(Change.CHANGED, f"Initial status of {name}", *initials)

    def _action(self, was: Action | None, now: Action | None) -> Iterator[Difference]:
        if was and now:
            name = words.action_words(now)
            yield from self._relabelled("Action", words.action_words(was), name)
            if _shape(was.pre) != _shape(now.pre):
                before = words.formula_words(self.old, was.pre, was.object)
                after = words.formula_words(self.new, now.pre, now.object)
                yield self._found(Change.CHANGED, f"Precondition of “{name}”", before, after)
            yield from self._outcomes(was, now, name)
            yield from self._details(was, now, name)
        elif only := was or now:
            change = Change.ADDED if now else Change.REMOVED
            yield self._found(change, f"Action “{words.action_words(only)}”")

    def _outcomes(self, was: Action, now: Action, name: str) -> Iterator[Difference]:
        before, after = ([frozenset(each) for each in action.outcomes] for action in (was, now))
        if before != after:
            # A process names outcomes by number, so their order matters too.
            what = "Order of the outcomes" if set(before) == set(after) else "Effect"
            texts = _effect_words(self.old, was), _effect_words(self.new, now)
            yield self._found(Change.CHANGED, f"{what} of “{name}”", *texts)

    def _details(self, was: Action, now: Action, name: str) -> Iterator[Difference]:
        for subject, before, after in [
            ("Role", was.role, now.role),
            ("Mark “Repeatable”", was.repeatable, now.repeatable),
            ("Mark “Last resort”", was.exceptional, now.exceptional),
            ("Note", was.note, now.note),
        ]:
            if before != after:
                change = Change.CHANGED if after else Change.REMOVED
                texts = (each if isinstance(each, str) else "" for each in (before, after))
                yield self._found(
                    change if before else Change.ADDED, f"{subject} of “{name}”", *texts
                )

    def _relabelled(self, subject: str, before: str, after: str) -> Iterator[Difference]:
        if before != after:
            yield self._found(Change.RELABELLED, subject, before, after)

    def _found(self, change: Change, subject: str, before: str = "", after: str = "") -> Difference:
        return Difference(words.object_words(self.now), change, subject, before, after)


def _pairs(old: Iterable[Named], new: Iterable[Named]) -> list[tuple[Named | None, Named | None]]:
    before, after = {each.name: each for each in old}, {each.name: each for each in new}
    return [(before.get(name), after.get(name)) for name in after | before]


def _effect_words(model: Model, action: Action) -> str:
    return ", or ".join(words.outcome_words(model, each, action.object) for each in action.outcomes)


def _shape(formula: Formula, positive: bool = True) -> tuple[str, frozenset[Hashable]]:
    """Equal for formulas that differ only in order, grouping, repetition and where NOT stands."""
    if isinstance(formula, Fact):
        return "is" if positive else "is not", frozenset([formula])
    if isinstance(formula, Not):
        return _shape(formula.operand, not positive)
    connective = "or" if isinstance(formula, Or) == positive else "and"
    shapes = set()
    for operand in formula.operands:
        shapes.add(_shape(operand, positive))
    if len(shapes) == 1:
        return shapes.pop()
    parts = (shape[1] if shape[0] == connective else [shape] for shape in shapes)
    return connective, frozenset[Hashable]().union(*parts)
