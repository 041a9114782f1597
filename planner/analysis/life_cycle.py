"""How actions move one status variable from value to value."""

from collections.abc import Iterable
from typing import NamedTuple

from planner.formula import Fact, Formula, Not, Or
from planner.model import Action, Model, Variable


class Transition(NamedTuple):
    source: str | None
    """None if the actions take place whatever the variable's value."""
    target: str
    actions: tuple[Action, ...]


def life_cycle(model: Model, variable: Variable) -> list[Transition]:
    """What preconditions say of this variable alone. Other statuses may still prevent a move."""
    moves: dict[tuple[str | None, str], list[Action]] = {}
    for action in model.actions:
        if variable.key not in action.writes:
            continue
        written = (dict(outcome).get(variable.key) for outcome in action.outcomes)
        targets = dict.fromkeys(filter(None, written))
        for source in _sources(action, variable):
            for target in targets:
                moves.setdefault((source, target), []).append(action)
    return [Transition(*ends, tuple(actions)) for ends, actions in moves.items()]


def _sources(action: Action, variable: Variable) -> Iterable[str | None]:
    allowed = [each for each in variable.values if _may_be(action.pre, Fact(variable.key, each))]
    return [None] if len(allowed) == len(variable.values) else allowed


def _may_be(formula: Formula, known: Fact, truth: bool = True) -> bool:
    """False only if the known fact alone rules out that the formula has this truth."""
    if isinstance(formula, Fact):
        return formula.variable != known.variable or (formula == known) == truth
    if isinstance(formula, Not):
        return _may_be(formula.operand, known, not truth)
    one_suffices = isinstance(formula, Or) == truth
    for operand in formula.operands:
        if _may_be(operand, known, truth) == one_suffices:
            return one_suffices
    return not one_suffices
