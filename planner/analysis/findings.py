"""What a business object declares but can never use."""

from collections.abc import Iterable
from dataclasses import dataclass

from planner.budget import Budget, CutOff
from planner.formula import Fact, Formula
from planner.inquiry import Inquiry
from planner.model import Action, BusinessObject


@dataclass(frozen=True)
class Findings:
    unreached: tuple[Fact, ...]
    """Values that no run from the initial statuses gives."""
    dead_actions: tuple[Action, ...]
    """Actions whose precondition never holds."""
    complete: bool
    """False if a cut-off left something unjudged. What is listed is proved even so."""


def conditions_of(business_object: BusinessObject) -> tuple[Formula, ...]:
    """The goal that the inquiries for `findings` must cover."""
    preconditions = (action.pre for action in business_object.actions)
    return tuple(dict.fromkeys([*business_object.facts, *preconditions]))


def findings(
    business_object: BusinessObject, inquiries: Iterable[Inquiry], budget: Budget
) -> Findings:
    never: set[Formula] = set()
    complete = True
    for inquiry in inquiries:
        try:
            for condition in inquiry.subtask.goal:
                if not inquiry.solvable([condition], budget):
                    never.add(condition)
        except CutOff:
            complete = False
        inquiry.release()
    return Findings(
        tuple(fact for fact in business_object.facts if fact in never),
        tuple(action for action in business_object.actions if action.pre in never),
        complete,
    )
