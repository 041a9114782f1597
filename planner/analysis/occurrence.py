"""Whether some statuses can ever hold together."""

from dataclasses import dataclass

from planner.analysis.determinization import Determinization, PathStep
from planner.formula import Formula
from planner.result import Result, Verdict


@dataclass(frozen=True)
class Occurrence:
    possible: bool | None
    """None if the search was cut off."""
    path: tuple[PathStep, ...] = ()
    """If possible: a run that shows it. It is empty if the statuses hold from the start."""
    conflict: tuple[Formula, ...] = ()
    """If impossible: those of the statuses that never hold together."""


def occurrence(result: Result, determinization: Determinization) -> Occurrence:
    """From the result for the determinized model, whose plans are sequences."""
    if result.verdict is Verdict.UNKNOWN:
        return Occurrence(None)
    actions = (node.action for part in result.parts for node in part.nodes)
    path = tuple(determinization.origins[action] for action in actions)
    return Occurrence(result.has_plan, path, result.conflict)
