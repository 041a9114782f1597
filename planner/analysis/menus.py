"""Which values of a business object can still be chosen as goals."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from planner.analysis.conflict import shrink
from planner.budget import Budget, CutOff
from planner.formula import Fact, Formula, variables_of
from planner.inquiry import Inquiry


@dataclass(frozen=True)
class Menu:
    blocked: Mapping[Fact, tuple[Formula, ...]]
    """Each value that cannot be reached, with the chosen goals that rule it out, if any do."""
    complete: bool
    """False if a cut-off left some values unjudged. Those in `blocked` are proved even so."""


def goal_menu(
    inquiries: Iterable[Inquiry], chosen: Sequence[Formula], choices: Sequence[Fact], budget: Budget
) -> Menu:
    """The inquiries cover a goal made of both `chosen` and `choices`."""
    blocked = {}
    complete = True
    for inquiry in inquiries:
        goal = set(inquiry.subtask.goal)
        own_chosen = [condition for condition in chosen if condition in goal]
        own_choices = [fact for fact in choices if fact in goal]
        try:
            for fact, reason in _blocked(inquiry, own_chosen, own_choices, budget):
                blocked[fact] = reason
        except CutOff:
            complete = False
    return Menu(blocked, complete)


def _blocked(
    inquiry: Inquiry, chosen: list[Formula], choices: list[Fact], budget: Budget
) -> Iterator[tuple[Fact, tuple[Formula, ...]]]:
    for variable, facts in groupby(choices, key=lambda fact: fact.variable):
        # A choice replaces the goal on its own variable. Goals that already conflict among
        # themselves are no fault of the choice, so it is judged by those that fit together.
        on_others = [each for each in chosen if variables_of(each) != {variable}]
        others = _fitting([], on_others, inquiry, budget)
        for fact in facts:
            if not inquiry.solvable([*others, fact], budget):
                conflict = shrink(inquiry, [*others, fact], budget)
                yield fact, tuple(each for each in conflict.conditions if each != fact)


def _fitting(
    kept: list[Formula], conditions: list[Formula], inquiry: Inquiry, budget: Budget
) -> list[Formula]:
    """`kept`, and each condition in turn that can be reached along with those before it."""
    if inquiry.solvable([*kept, *conditions], budget):
        return [*kept, *conditions]
    if len(conditions) <= 1:
        return kept
    half = len(conditions) // 2
    return _fitting(
        _fitting(kept, conditions[:half], inquiry, budget), conditions[half:], inquiry, budget
    )
