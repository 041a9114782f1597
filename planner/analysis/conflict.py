"""Shrinking a goal that cannot be reached to the conditions that are to blame."""

from collections.abc import Sequence
from typing import NamedTuple

from planner.budget import Budget, CutOff
from planner.formula import Formula
from planner.inquiry import Inquiry


class Conflict(NamedTuple):
    conditions: tuple[Formula, ...]
    minimal: bool
    """Whether each condition was shown to be needed, before any cut-off."""


def shrink(
    inquiry: Inquiry, goal: Sequence[Formula], budget: Budget, strong: bool = False
) -> Conflict:
    """Leaves out each condition in turn. A smaller goal is never harder, so once is enough.

    The exception is a strong plan with last resorts, which a smaller goal may no longer allow.
    """
    conflict = list(dict.fromkeys(goal))
    minimal = True
    for condition in tuple(conflict):
        rest = [each for each in conflict if each is not condition]
        try:
            if not inquiry.solvable(rest, budget, strong):
                if strong and inquiry.subtask.has_exceptional:
                    return shrink(inquiry, rest, budget, strong)
                conflict = rest
        except CutOff:
            minimal = False
    return Conflict(tuple(conflict), minimal)
