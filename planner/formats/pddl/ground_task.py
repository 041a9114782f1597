"""A PDDL task without parameters: atoms that are true or false, and actions over them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

from planner.formula import Formula, literals, variables_of

YES, NO = "yes", "no"

AtomKey: TypeAlias = str
"""An atom in lower case without its parentheses. Formulas hold it as `Fact(key, YES)`."""


class Change(NamedTuple):
    """One outcome. Add wins over delete, so no atom is among both."""

    adds: frozenset[AtomKey]
    deletes: frozenset[AtomKey]
    order: tuple[AtomKey, ...]
    """The atoms of both, as written."""


@dataclass(frozen=True, eq=False)
class GroundAction:
    name: str
    arguments: tuple[str, ...]
    pre: Formula
    changes: tuple[Change, ...]

    @cached_property
    def reads(self) -> frozenset[AtomKey]:
        return variables_of(self.pre)

    @cached_property
    def asks_for(self) -> frozenset[AtomKey]:
        return frozenset(fact.variable for fact, positive in literals(self.pre) if positive)


@dataclass(frozen=True)
class GroundTask:
    name: str
    atoms: Mapping[AtomKey, tuple[str, ...]]
    """Each atom's predicate and arguments as spelt, in the order that values should have."""
    initial: frozenset[AtomKey]
    actions: tuple[GroundAction, ...]
    goal: Formula | None

    @cached_property
    def rank(self) -> Mapping[AtomKey, int]:
        return {atom: index for index, atom in enumerate(self.atoms)}

    @cached_property
    def writers(self) -> Mapping[AtomKey, list[int]]:
        """For each atom that is added or deleted, the indexes of the actions that do it."""
        found = defaultdict(list)
        for index, action in enumerate(self.actions):
            for atom in {atom for change in action.changes for atom in change.order}:
                found[atom].append(index)
        return dict(found)
