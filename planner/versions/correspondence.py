"""Which parts of one version of a model are which in another."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from planner import words
from planner.errors import InputError
from planner.formula import Fact, Formula, Not, Or
from planner.model import Action, BusinessObject, Model, Variable
from planner.names import NameIndex
from planner.versions.items import item_meant, items_of, parts_of
from planner.versions.renames import NO_RENAMES, REMOVED, Renames


class Correspondence:
    """Items are matched by name, after the renames. Outcomes are matched by content."""

    def __init__(self, old: Model, new: Model, renames: Renames = NO_RENAMES) -> None:
        self.old, self.new, self.renames = old, new, renames
        self._spellings: dict[str, str] = {}

    def spelling(self, typed: str) -> str:
        """An item of the old version as the new one spells it, or would if it still had it."""
        if typed not in self._spellings:
            self._spellings[typed] = self._spelling(typed)
        return self._spellings[typed]

    def keeps(self, typed: str) -> bool:
        return self.spelling(typed) in self._new_items

    def loses(self, typed: str) -> bool:
        """Whether the old version has the item, and the new one does not."""
        return self._as_in_old(typed) in self._old_items and not self.keeps(typed)

    def fact(self, fact: Fact) -> Fact:
        variable, _, value = self.spelling(str(fact)).partition(":")
        return Fact(variable, value)

    def formula(self, formula: Formula) -> Formula:
        if isinstance(formula, Fact):
            return self.fact(formula)
        if isinstance(formula, Not):
            return Not(self.formula(formula.operand))
        return type(formula)(tuple(map(self.formula, formula.operands)))

    def action(self, action: Action) -> Action | None:
        return self._new_actions.get(self.spelling(f"{action.object}/{action.name}"))

    def outcomes(self, was: Action, now: Action) -> list[tuple[int, ...]]:
        """For each old outcome, the numbers of those that it has become.

        Equal outcomes match. Of the others, two match if they agree on all variables that the
        action sets in both versions, and no other old outcome does.
        """
        if was.deterministic and now.deterministic:
            return [(0,)]
        before = [frozenset(map(self.fact, outcome)) for outcome in was.outcomes]
        after = {frozenset(outcome): number for number, outcome in enumerate(now.outcomes)}
        shared = now.writes & {fact.variable for outcome in before for fact in outcome}

        def core(outcome: frozenset[Fact]) -> frozenset[Fact]:
            return frozenset(fact for fact in outcome if fact.variable in shared)

        equal, cores = set(before), Counter(map(core, before))
        alike = defaultdict(list)
        for outcome, number in after.items():
            if outcome not in equal and core(outcome) and cores[core(outcome)] == 1:
                alike[core(outcome)].append(number)
        exact = ([after[outcome]] if outcome in after else [] for outcome in before)
        return [tuple(sorted(own + alike[core(o)])) for own, o in zip(exact, before, strict=True)]

    @cached_property
    def respelt(self) -> Model:
        """The old version under the new names. It means and reads as it did."""
        return replace(self.old, objects=tuple(map(self._object, self.old.objects)))

    def _object(self, owner: BusinessObject) -> BusinessObject:
        return BusinessObject(
            self.spelling(owner.name),
            tuple(map(self._variable, owner.variables)),
            tuple(map(self._action, owner.actions)),
            words.object_words(owner),
        )

    def _variable(self, variable: Variable) -> Variable:
        owner, _, name = parts_of(self.spelling(variable.key))
        values = {each: self.fact(Fact(variable.key, each)).value for each in variable.values}
        labels = {now: words.value_words(variable, was) for was, now in values.items()}
        label = words.variable_words(variable)
        return Variable(owner, name, tuple(labels), values[variable.initial], label, labels)

    def _action(self, action: Action) -> Action:
        owner, _, name = parts_of(self.spelling(f"{action.object}/{action.name}"))
        outcomes = tuple(tuple(map(self.fact, outcome)) for outcome in action.outcomes)
        pre, label = self.formula(action.pre), words.action_words(action)
        return replace(action, object=owner, name=name, pre=pre, outcomes=outcomes, label=label)

    def _spelling(self, typed: str) -> str:
        item = self._as_in_old(typed)
        if (spelt := self.renames.spelling(item)) in self._new_items:
            return spelt
        holder, kind, _ = parts_of(item)
        place, name = (self.spelling(holder) if kind else "") + kind, parts_of(spelt).name
        # A process finds a name in any letter case, so that alone is no loss. Nor may it mislead.
        near = list(self._new_names[place].meant_by(name))
        if len(near) == 1 and self._inverse.spelling(place + near[0]) not in self._old_items:
            return place + near[0]
        return place + name + (REMOVED if near and near != [name] else "")

    def _as_in_old(self, typed: str) -> str:
        if typed not in self._old_items:
            with suppress(InputError):
                return item_meant(typed, self.old)
        return typed

    @cached_property
    def _inverse(self) -> Renames:
        return self.renames.inverse()

    @cached_property
    def _old_items(self) -> frozenset[str]:
        return frozenset(items_of(self.old))

    @cached_property
    def _new_items(self) -> frozenset[str]:
        return frozenset(items_of(self.new))

    @cached_property
    def _new_names(self) -> defaultdict[str, NameIndex]:
        names = defaultdict[str, NameIndex](NameIndex)
        for holder, kind, name in map(parts_of, self._new_items):
            names[holder + kind].add(name)
        return names

    @cached_property
    def _new_actions(self) -> dict[str, Action]:
        return {f"{action.object}/{action.name}": action for action in self.new.actions}


def shape(formula: Formula, positive: bool = True) -> tuple[str, frozenset[Hashable]]:
    """Equal for formulas that differ only in order, grouping, repetition and where NOT stands."""
    if isinstance(formula, Fact):
        return "is" if positive else "is not", frozenset([formula])
    if isinstance(formula, Not):
        return shape(formula.operand, not positive)
    connective = "or" if isinstance(formula, Or) == positive else "and"
    shapes = set()
    for operand in formula.operands:
        shapes.add(shape(operand, positive))
    if len(shapes) == 1:
        return shapes.pop()
    parts = (each[1] if each[0] == connective else [each] for each in shapes)
    return connective, frozenset[Hashable]().union(*parts)
