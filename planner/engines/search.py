"""What every engine offers."""

from collections.abc import Sequence
from typing import Protocol

from planner.budget import Budget
from planner.errors import InputError
from planner.formula import Formula
from planner.plan import Part


class UnsupportedError(InputError):
    """An engine cannot answer this question, however long it tries."""


class Search(Protocol):
    """One engine at work on one subtask, whose goal does not hold at the start.

    A method either answers with certainty, or raises `CutOff` or `UnsupportedError`. Called again
    after it ran out of time, it goes on where it stopped.
    """

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        """A strong or a weak plan for the subtask, or None if it has none."""

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        """Whether some conditions of the subtask's goal have a strong or a weak plan."""
