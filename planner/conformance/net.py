"""A process as a Petri net whose transitions read and write statuses.

Statuses never decide where a token goes: outcomes do, and any outcome is possible. That is why the
runs can be laid out first, and each condition be checked along them afterwards.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from planner.budget import CutOff
from planner.conformance.diagram import Flow, Fragment, Node
from planner.conformance.report import Fault
from planner.formula import Formula

Spot: TypeAlias = Node | Flow
"""Where in the diagram a token is."""

MOST_NODES = 5_000
MOST_TRANSITIONS = 20_000


@dataclass(frozen=True, eq=False)
class Check:
    """A condition of `owner` that must hold whenever its transition fires."""

    fault: Fault
    owner: Node | Fragment
    formula: Formula


@dataclass(frozen=True)
class Remark:
    """What to say if a transition can fire: a problem, or without a fault, that the run is lost."""

    message: str
    fault: Fault | None = None


@dataclass(eq=False, repr=False)
class Transition:
    """It is enabled when each place in `takes` has a token and nothing in `unless` has one.

    Firing it also removes all tokens at `clears`. `assumes` gives values only to variables that
    nothing has set. A run through it need not reach the goals of those in `gives_up`.
    """

    node: Node
    takes: tuple[int, ...]
    gives: tuple[int, ...]
    unless: frozenset[Spot | int] = frozenset()
    clears: frozenset[Spot] = frozenset()
    sets: Mapping[str, str] = field(default_factory=dict)
    assumes: Mapping[str, str] = field(default_factory=dict)
    check: Check | None = None
    remark: Remark | None = None
    gives_up: frozenset[Node | Fragment] = frozenset()
    outcome: int | None = None
    performs: bool = False


class Net:
    """Place 0 has the first token. A token on a place in `stops` stays there for good."""

    def __init__(self, process: Node) -> None:
        if sum(1 for _ in process.descendants()) > MOST_NODES:
            raise CutOff("memory")
        self.process = process
        self.transitions: list[Transition] = []
        self.spots: list[Spot] = []
        self.stops: set[int] = set()
        self.rank: dict[Node, int] = {process: 0}
        self._places: dict[tuple[Spot, Hashable], int] = {}
        self.place(process, "ready")

    def place(self, spot: Spot, state: Hashable) -> int:
        place = self._places.setdefault((spot, state), len(self.spots))
        if place == len(self.spots):
            self.spots.append(spot)
        return place

    def stop(self, node: Node) -> int:
        self.stops.add(place := self.place(node, "stopped"))
        return place

    def add(self, transition: Transition) -> None:
        if len(self.transitions) >= MOST_TRANSITIONS:
            raise CutOff("memory")
        self.transitions.append(transition)
