"""Whether some statuses can ever hold together."""

from collections import deque
from dataclasses import dataclass
from typing import NamedTuple

from planner.formula import Formula
from planner.model import Action
from planner.plan import STOP, Next, Part
from planner.result import Result, Verdict


class PathStep(NamedTuple):
    action: Action
    outcome: int


@dataclass(frozen=True)
class Occurrence:
    possible: bool | None
    """None if the search was cut off."""
    path: tuple[PathStep, ...] = ()
    """If possible: a run that shows it. It is empty if the statuses hold from the start."""
    conflict: tuple[Formula, ...] = ()
    """If impossible: those of the statuses that never hold together."""


def occurrence(weak: Result) -> Occurrence:
    """Some run reaches a goal exactly if it has a weak plan."""
    if weak.verdict is Verdict.UNKNOWN:
        return Occurrence(None)
    path = tuple(step for part in weak.parts for step in _shortest_run(part))
    return Occurrence(weak.has_plan, path, weak.conflict)


def _shortest_run(part: Part) -> list[PathStep]:
    entries: dict[Next, tuple[int, int]] = {}
    pending = deque([part.root])
    while STOP not in entries:
        index = pending.popleft()
        for outcome, child in enumerate(part.nodes[index].next):
            if child not in entries:
                entries[child] = index, outcome
                if isinstance(child, int):
                    pending.append(child)
    steps = []
    place: Next = STOP
    while place in entries:
        place, outcome = entries[place]
        steps.append(PathStep(part.nodes[place].action, outcome))
    return steps[::-1]
