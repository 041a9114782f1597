"""The neutral shape into which every workflow format is read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from planner.errors import InputError

Marking: TypeAlias = tuple[str, ...]
"""Statuses that hold together. Only a Petri net ever has more than one."""


def any_of(statuses: Iterable[str]) -> tuple[Marking, ...]:
    """Each status as a marking of its own."""
    return tuple((status,) for status in statuses)


@dataclass(frozen=True)
class Transition:
    """A move from any of its sources. Several targets are outcomes that nobody chooses."""

    name: str
    sources: tuple[Marking, ...]
    targets: tuple[Marking, ...]
    role: str = ""
    note: str = ""
    code: tuple[str, ...] = ()
    """Its guards and callbacks, each as a text for people."""
    is_global: bool = False
    """It is open from every status, and `sources` is ignored."""


@dataclass(frozen=True)
class Machine:
    """One state machine, in the source's own words."""

    name: str
    transitions: tuple[Transition, ...]
    declared: tuple[str, ...] = ()
    """The statuses that the source lists. Its transitions may name more."""
    initial: Marking = ()
    """Empty if the source does not say."""
    subject: str = ""
    """The business object whose status it is, if that is not `name`."""
    variable: str = "status"
    labels: Mapping[str, str] = field(default_factory=dict)
    """The wording of statuses that the source also knows by a key."""
    includes: tuple[tuple[str, str], ...] = ()
    """Other machines that are parts of this one, each with a prefix for its statuses."""

    @property
    def markings(self) -> list[Marking]:
        used = (each for move in self.transitions for each in (*move.sources, *move.targets))
        return [*used, self.initial]

    @property
    def statuses(self) -> tuple[str, ...]:
        used = (status for marking in self.markings for status in marking)
        return tuple(dict.fromkeys([*self.declared, *used]))

    @property
    def is_petri_net(self) -> bool:
        return any(len(marking) > 1 for marking in self.markings)


@dataclass
class Workflows:
    """What a reader found in one file."""

    file: str
    machines: list[Machine] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn(self, cause: str, line: int | None = None) -> None:
        self.warnings.append(f"{InputError(cause, self.file, line)}.")
