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
    While leaving out succeeds, ever more conditions are tried at once.
    """
    kept: list[Formula] = []
    untried = list(dict.fromkeys(goal))
    minimal, dropped = True, 0
    while untried:
        count = max(1, dropped // 2)
        rest = kept + untried[count:]
        try:
            needed = inquiry.solvable(rest, budget, strong)
        except CutOff:
            needed, minimal = True, False
        if not needed and strong and inquiry.subtask.has_exceptional:
            return shrink(inquiry, rest, budget, strong)
        if not needed:
            del untried[:count]
        elif count == 1:
            kept.append(untried.pop(0))
        dropped = 0 if needed else dropped + count
    return Conflict(tuple(kept), minimal)
