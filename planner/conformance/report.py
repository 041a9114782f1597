"""What a check finds."""

from dataclasses import dataclass
from enum import StrEnum


class Fault(StrEnum):
    PRECONDITION = "precondition"
    START = "start"
    GOAL = "goal"
    OUTCOME = "outcome"
    DEADLOCK = "deadlock"
    ENDLESS = "endless"
    MODEL = "model"


@dataclass(frozen=True)
class Visit:
    """An element on a run. Only those worth listing have a name."""

    element: str
    name: str = ""
    outcome: str = ""


@dataclass(frozen=True)
class Repair:
    """Steps are missing on `flow`. A plan from `start` to any one of `goals` supplies them."""

    flow: str
    start: tuple[str, ...]
    goals: tuple[tuple[str, ...], ...]
    part_of: str = ""


@dataclass(frozen=True)
class Problem:
    element: str
    kind: Fault
    message: str
    run: tuple[Visit, ...] = ()
    repair: Repair | None = None


@dataclass(frozen=True)
class Unjudged:
    """Something that the check cannot vouch for. It need not be wrong."""

    element: str
    message: str


@dataclass(frozen=True)
class RedTask:
    element: str
    name: str
    failures: tuple[str, ...]
    handled: bool


@dataclass(frozen=True)
class Report:
    """`complete` is false if some runs were not followed. Each problem is real all the same."""

    problems: tuple[Problem, ...]
    unjudged: tuple[Unjudged, ...]
    red_tasks: tuple[RedTask, ...]
    complete: bool

    @property
    def conforms(self) -> bool:
        return self.complete and not self.problems

    @property
    def unhandled(self) -> tuple[RedTask, ...]:
        return tuple(task for task in self.red_tasks if not task.handled)


@dataclass(frozen=True)
class PossibleStatuses:
    """The values that each variable can have, by its key and in the model's order."""

    values: dict[str, tuple[str, ...]]
    complete: bool
