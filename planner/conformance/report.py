"""What a check finds."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal


class Fault(StrEnum):
    PRECONDITION = "precondition"
    START = "start"
    GOAL = "goal"
    OUTCOME = "outcome"
    GATEWAY = "gateway"
    DEADLOCK = "deadlock"
    ENDLESS = "endless"
    MODEL = "model"


def finding_id(fault: Fault, element: str, *details: str) -> str:
    """Identifies a problem by what is wrong, and not by its words or by the run that shows it."""
    text = "\n".join([fault, element, *sorted(details)])
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]


@dataclass(frozen=True)
class Visit:
    """An element on a run. Only those worth listing have a name."""

    element: str
    name: str = ""
    outcome: str = ""


@dataclass(frozen=True)
class Repair:
    """Steps that make `condition` true are missing on `flow`.

    For the run shown, a plan from `start` to any one of `goals` supplies them.
    """

    flow: str
    start: tuple[str, ...]
    goals: tuple[tuple[str, ...], ...]
    part_of: str
    condition: str


@dataclass(frozen=True)
class Problem:
    """Something that is wrong at an element.

    `finding` identifies it, and `reason` says why a user accepts it, if one does. `replan` is the
    id of the fragment that it lies in, if any.
    """

    element: str
    kind: Fault
    message: str
    run: tuple[Visit, ...] = ()
    repair: Repair | None = None
    finding: str = ""
    replan: str = ""
    reason: str = ""


@dataclass(frozen=True)
class Unjudged:
    """Something that the check cannot vouch for. It need not be wrong.

    Its `kind` is `believed` for a start that is taken on trust.
    """

    element: str
    message: str
    kind: Literal["", "believed"] = ""


@dataclass(frozen=True)
class Stale:
    """A fragment whose start no longer holds on every run. `replan` is its id."""

    element: str
    message: str
    replan: str


@dataclass(frozen=True)
class Condition:
    """The `sam:when` of a flow, in plain words."""

    element: str
    words: str


@dataclass(frozen=True)
class RedTask:
    element: str
    name: str
    failures: tuple[str, ...]
    handled: bool


@dataclass(frozen=True)
class Report:
    """What a check found.

    `complete` is false if some runs were not followed; each problem is real all the same. The
    `accepted` ones are not among the `problems`. `warnings` say how the file had to be mended.
    """

    problems: tuple[Problem, ...]
    unjudged: tuple[Unjudged, ...]
    red_tasks: tuple[RedTask, ...]
    complete: bool
    accepted: tuple[Problem, ...] = ()
    stale: tuple[Stale, ...] = ()
    conditions: tuple[Condition, ...] = ()
    warnings: tuple[str, ...] = ()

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
