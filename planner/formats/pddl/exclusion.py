"""The proof that a group of atoms behaves as one status variable.

At most one atom of the group holds initially, and each outcome, wherever its action applies,
either leaves the group alone or leaves one known atom true, or none. The proof assumes nothing
about other atoms, so it stands whatever statuses a user starts from.
"""

from collections.abc import Iterator, Set
from enum import Enum, auto
from typing import NamedTuple

from planner.formats.pddl.ground_task import AtomKey, Change, GroundAction, GroundTask
from planner.formula import And, Fact, Formula, Not

_OTHER = ""
"""Stands for "no atom of the group holds" and for each that a precondition does not name."""


class Impact(Enum):
    KEEPS = auto()
    SETS = auto()
    CLEARS = auto()
    DEPENDS = auto()
    """What holds afterwards depends on which atom held before."""
    BREAKS = auto()
    """Two atoms are added."""


class Before(NamedTuple):
    """Which atoms of a group may hold where an action applies."""

    group: Set[AtomKey]
    named: Set[AtomKey]
    allowed: Set[AtomKey]

    @classmethod
    def of(cls, action: GroundAction, group: Set[AtomKey]) -> "Before":
        # What becomes of a lone atom never depends on the precondition.
        named = action.reads & group if len(group) > 1 else frozenset()
        everything = named | {_OTHER}
        return cls(group, named, _allowed(action.pre, True, everything) if named else everything)

    def impact(self, change: Change) -> Impact:
        adds, deletes = change.adds & self.group, change.deletes & self.group
        if not self.allowed:
            return Impact.SETS if adds else Impact.KEEPS
        if len(adds) > 1:
            return Impact.BREAKS
        unnamed = _OTHER in self.allowed
        if not (adds or deletes & self.allowed or (unnamed and deletes - self.named)):
            return Impact.KEEPS
        if self.allowed - adds - deletes - {_OTHER}:
            return Impact.DEPENDS
        if unnamed and len(adds | deletes | self.named) < len(self.group):
            return Impact.DEPENDS
        return Impact.SETS if adds else Impact.CLEARS


def impacts(
    task: GroundTask, group: Set[AtomKey], part: Set[AtomKey] | None = None
) -> Iterator[tuple[GroundAction, Change, Impact]]:
    """The outcomes of the actions that write the group, or only that part of it."""
    for index in sorted({index for atom in part or group for index in task.writers.get(atom, ())}):
        action = task.actions[index]
        before = Before.of(action, group)
        for change in action.changes:
            yield action, change, before.impact(change)


def at_most_one(task: GroundTask, group: Set[AtomKey]) -> bool:
    return len(task.initial & group) <= 1 and all(
        impact not in (Impact.DEPENDS, Impact.BREAKS) for _, _, impact in impacts(task, group)
    )


def exactly_one(task: GroundTask, group: Set[AtomKey]) -> bool:
    return len(task.initial & group) == 1 and all(
        impact in (Impact.KEEPS, Impact.SETS) for _, _, impact in impacts(task, group)
    )


def _allowed(formula: Formula, wanted: bool, everything: frozenset[AtomKey]) -> frozenset[AtomKey]:
    """At least those of `everything` with which the formula can have the wanted truth value."""
    if isinstance(formula, Fact):
        if formula.variable not in everything:
            return everything
        return frozenset([formula.variable]) if wanted else everything - {formula.variable}
    if isinstance(formula, Not):
        return _allowed(formula.operand, not wanted, everything)
    needs_all = isinstance(formula, And) == wanted
    found = everything if needs_all else frozenset()
    for operand in formula.operands:
        part = _allowed(operand, wanted, everything)
        found = found & part if needs_all else found | part
    return found
