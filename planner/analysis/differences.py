"""What changed between two versions of a model, in plain words."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from planner import words
from planner.model import Action, BusinessObject, Model, Variable
from planner.recursion import stack_room
from planner.versions.correspondence import Correspondence, shape
from planner.versions.items import items_of, parts_of
from planner.versions.renames import NO_RENAMES, Renames

Named = TypeVar("Named", BusinessObject, Variable, Action)


class Change(StrEnum):
    ADDED = "added"
    REMOVED = "removed"
    CHANGED = "changed"
    RENAMED = "renamed"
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


@stack_room()
def differences(old: Model, new: Model, renames: Renames = NO_RENAMES) -> list[Difference]:
    """Things are matched by name, after the renames."""
    versions = Correspondence(old, new, renames)
    former = {versions.spelling(item): parts_of(item).name for item in items_of(old)}
    found: list[Difference] = []
    for was, now in _pairs(versions.respelt.objects, new.objects):
        if was and now:
            found += _Comparison(versions.respelt, new, was, now, former).differences()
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
    former: dict[str, str]
    """The own name that each item had."""

    def differences(self) -> Iterator[Difference]:
        yield from self._relabelled(
            self.now.name, "Business object", *map(words.object_words, (self.was, self.now))
        )
        for variables in _pairs(self.was.variables, self.now.variables):
            yield from self._variable(*variables)
        for actions in _pairs(self.was.actions, self.now.actions):
            yield from self._action(*actions)

    def _variable(self, was: Variable | None, now: Variable | None) -> Iterator[Difference]:
        if was and now:
            name = words.variable_words(now)
            yield from self._relabelled(now.key, "Status variable", words.variable_words(was), name)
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
                yield from self._relabelled(f"{now.key}:{value}", f"Value of {name}", before, after)
        if was.initial != now.initial:
            initials = (words.value_words(each, each.initial) for each in (was, now))
            yield self._found(Change.CHANGED, f"Initial status of {name}", *initials)

    def _action(self, was: Action | None, now: Action | None) -> Iterator[Difference]:
        if was and now:
            name = words.action_words(now)
            yield from self._relabelled(
                f"{now.object}/{now.name}", "Action", words.action_words(was), name
            )
            if shape(was.pre) != shape(now.pre):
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
            # A move renumbers a process's outcomes, but programs see the numbers too.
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

    def _relabelled(self, item: str, subject: str, before: str, after: str) -> Iterator[Difference]:
        names = self.former[item], parts_of(item).name
        if names[0] != names[1]:
            yield self._found(
                Change.RENAMED, subject, *(names if before == after else (before, after))
            )
        elif before != after:
            yield self._found(Change.RELABELLED, subject, before, after)

    def _found(self, change: Change, subject: str, before: str = "", after: str = "") -> Difference:
        return Difference(words.object_words(self.now), change, subject, before, after)


def _pairs(old: Iterable[Named], new: Iterable[Named]) -> list[tuple[Named | None, Named | None]]:
    before, after = {each.name: each for each in old}, {each.name: each for each in new}
    return [(before.get(name), after.get(name)) for name in after | before]


def _effect_words(model: Model, action: Action) -> str:
    return ", or ".join(words.outcome_words(model, each, action.object) for each in action.outcomes)
