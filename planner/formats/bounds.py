"""The refusals that all readers share for input past a limit."""

from planner.errors import InputError
from planner.limits import Limits


def check_nesting(depth: int, limits: Limits) -> None:
    if depth > limits.nesting:
        raise InputError(f"the nesting is deeper than the limit of {limits.nesting:,}")


def check_actions(count: int, limits: Limits) -> None:
    if count > limits.actions:
        raise InputError(f"the model has more actions than the limit of {limits.actions:,}")


def check_outcomes(count: int, limits: Limits) -> None:
    if count > limits.outcomes:
        raise InputError(f"an action has more outcomes than the limit of {limits.outcomes:,}")
