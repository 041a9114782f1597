"""Processes as a Petri net whose transitions read and write statuses.

The tokens alone say which transitions are enabled. A guard only narrows the states in which one
fires. That is why the markings can be laid out first, and the states be spread over them after.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import TypeAlias

from planner.budget import TooLarge
from planner.conformance.diagram import Flow, Fragment, Node
from planner.conformance.report import Fault
from planner.conformance.states import ON
from planner.formula import Fact, Formula, variables_of

Spot: TypeAlias = Node | Flow
"""Where in the diagram a token is."""

MOST_NODES = 20_000
MOST_TRANSITIONS = 60_000

DOUBT = Fact("doubt", ON)
"""The flag of a run that passed a gateway on a status that is unknown, and so may not be real."""


def gave_up(owner: Node | Fragment) -> Fact:
    """The flag of a run that need not reach the owner's goal."""
    return Fact(f"gave up {owner.id}", ON)


@dataclass(frozen=True, eq=False)
class Check:
    """A condition of `owner` that must hold whenever its transition fires."""

    fault: Fault
    owner: Node | Fragment
    formula: Formula

    @property
    def excuse(self) -> Fact | None:
        return gave_up(self.owner) if self.fault is Fault.GOAL else None


@dataclass(frozen=True)
class Remark:
    """What to say if a transition can fire: a problem, or without a fault, that the run is lost."""

    message: str
    fault: Fault | None = None


class Ending(Enum):
    """How far a plan gets."""

    GOAL = auto()
    FAILURE = auto()
    MIDWAY = auto()


@dataclass(frozen=True)
class Footprint:
    """What the net must know of the plan that a step would get."""

    reads: frozenset[str] = frozenset()
    writes: frozenset[str] = frozenset()
    may_fail: bool = False

    def __or__(self, other: "Footprint") -> "Footprint":
        reads, writes = self.reads | other.reads, self.writes | other.writes
        return Footprint(reads, writes, self.may_fail or other.may_fail)


@dataclass(frozen=True)
class Draft:
    """A transition's part in standing in for the plan of a step that is not composed yet."""

    step: Node
    ending: Ending
    reads: frozenset[str]


@dataclass(eq=False, repr=False)
class Transition:
    """One move of tokens, with what it does to the statuses.

    It is enabled when each place in `takes` has a token and nothing in `unless` has one. Firing it
    also removes all tokens at `clears`. `assumes` has the start facts that the user chose for the
    owner of its check. A run through it need not reach the goals of those in `gives_up`.
    """

    node: Node
    takes: tuple[int, ...]
    gives: tuple[int, ...]
    unless: frozenset[Spot | int] = frozenset()
    clears: frozenset[Spot] = frozenset()
    guard: Formula | None = None
    sets: Mapping[str, str] = field(default_factory=dict)
    assumes: tuple[Fact, ...] = ()
    check: Check | None = None
    remark: Remark | None = None
    gives_up: frozenset[Node | Fragment] = frozenset()
    outcome: int | None = None
    performs: bool = False
    draft: Draft | None = None

    @cached_property
    def reads(self) -> frozenset[str]:
        formulas = [self.guard, self.check.formula if self.check else None]
        read = self.draft.reads if self.draft else frozenset()
        return read.union(*(variables_of(each) for each in formulas if each is not None))

    @cached_property
    def writes(self) -> frozenset[str]:
        return frozenset([*self.sets, *(fact.variable for fact in self.assumes)])


class Net:
    """The places and transitions of the processes that run together.

    The places in `first` have the first tokens. A token on one of the `stops` stays there for good.
    One on `idle` may, with no harm. One on `waiting` needs a message, and each receiver's place in
    `mailboxes` has a token while a message for it is on its way.
    """

    def __init__(self, processes: Sequence[Node]) -> None:
        if sum(1 for process in processes for _ in process.descendants()) > MOST_NODES:
            raise TooLarge(f"{MOST_NODES:,} flow nodes")
        self.processes = processes
        self.transitions: list[Transition] = []
        self.spots: list[Spot] = []
        self.stops: set[int] = set()
        self.idle: set[int] = set()
        self.waiting: dict[int, Node] = {}
        self.mailboxes: dict[int, Node] = {}
        self.rank: dict[Node, int] = {}
        self._places: dict[tuple[Spot, Hashable], int] = {}
        self.first = tuple(self.place(process, "ready") for process in processes)

    @cached_property
    def steering(self) -> frozenset[str]:
        """The variables that decide where tokens go."""
        guarded = (each for each in self.transitions if each.guard is not None)
        return frozenset[str]().union(*(each.reads for each in guarded))

    def place(self, spot: Spot, state: Hashable) -> int:
        place = self._places.setdefault((spot, state), len(self.spots))
        if place == len(self.spots):
            self.spots.append(spot)
        return place

    def stop(self, node: Node) -> int:
        self.stops.add(place := self.place(node, "stopped"))
        return place

    def mailbox(self, receiver: Node) -> int:
        """It belongs to no activity, so that nothing which ends one takes the message away."""
        *_, process = receiver.outwards()
        self.mailboxes[place := self.place(process, receiver)] = receiver
        self.idle.add(place)
        return place

    def add(self, transition: Transition) -> None:
        if len(self.transitions) >= MOST_TRANSITIONS:
            raise TooLarge(f"{MOST_TRANSITIONS:,} ways for a token to move")
        self.transitions.append(transition)
