"""Pieces: groups of objects that are planned alone, trusting the others to do their part."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from planner.engines.factored.milestones import NEVER, Milestones
from planner.formula import FALSE, TRUE, And, Fact, Formula, Not, Or, conjuncts
from planner.model import Action, Variable
from planner.split import Literal, Subtask

MARKER = ""
"""The object of the flags that mark milestones as reached, and of the actions that set them."""


@dataclass(frozen=True, eq=False)
class Piece:
    objects: frozenset[str]
    actions: tuple[Action, ...]


class Problem(NamedTuple):
    """What one piece must do for a goal."""

    piece: Piece
    subtask: Subtask
    flags: Mapping[Formula, Fact]
    """For each milestone that the piece must reach on its way, the fact that marks it."""
    originals: Mapping[Action, Action]
    """For each of the subtask's actions but the markers, the model's action."""


def problem_of(
    piece: Piece,
    goal: Iterable[Formula],
    due: Sequence[Formula],
    milestones: Milestones,
    variables: Sequence[Variable],
) -> Problem:
    """The piece's own actions, where a status counts as given if another piece can bring it about.

    Take any run of the whole task, leave out the other pieces' actions, and mark each milestone
    in `due` when it is first passed: that is a run of this subtask. So where the subtask has no
    way to its goal, or no safe way, or none without exceptional actions, nor has the whole task.
    `variables` are those that the piece writes.
    """
    marks = [
        Variable(MARKER, str(milestones.bits[each].bit_length()), ("due", "reached"), "due")
        for each in due
    ]
    flags = {each: Fact(mark.key, "reached") for each, mark in zip(due, marks, strict=True)}
    view = _Optimism(piece, flags, milestones, {variable.key for variable in variables})
    markers = [
        Action(MARKER, flag.variable, view.of(each), ((flag,),)) for each, flag in flags.items()
    ]
    originals = {}
    for action in piece.actions:
        marked = [flags[each] for each in conjuncts(action.pre) if each in flags]
        if milestones.before_action(action) != NEVER:
            originals[replace(action, pre=_joined(True, [view.of(action.pre), *marked]))] = action
    start = [Fact(each.key, milestones.start[each.key]) for each in variables]
    subtask = Subtask(
        variables=(*variables, *marks),
        actions=(*markers, *originals),
        start=(*start, *(Fact(mark.key, mark.initial) for mark in marks)),
        goal=(*map(view.of, goal), *flags.values()),
    )
    return Problem(piece, subtask, flags, originals)


class _Optimism(NamedTuple):
    """Rewrites formulas to read only what the piece writes, so that they hold at least as often."""

    piece: Piece
    flags: Mapping[Formula, Fact]
    milestones: Milestones
    written: set[str]

    def of(self, formula: Formula, positive: bool = True) -> Formula:
        if isinstance(formula, Not):
            return self.of(formula.operand, not positive)
        if isinstance(formula, Fact):
            return _joined(
                False, [self._own((formula, positive)), self._given((formula, positive))]
            )
        operands = [self.of(operand, positive) for operand in formula.operands]
        return _joined(isinstance(formula, And) == positive, operands)

    def _own(self, literal: Literal) -> Formula:
        fact, positive = literal
        if fact.variable in self.written:
            return fact if positive else Not(fact)
        return TRUE if (self.milestones.start[fact.variable] == fact.value) == positive else FALSE

    def _given(self, literal: Literal) -> Formula:
        """When another piece can have made the literal true: after the milestones that it needs."""
        bits = self.milestones.bits
        own, passed = sum(bits[each] for each in self.flags), NEVER
        for action in self.milestones.achievers(literal):
            if action.object not in self.piece.objects:
                passed &= self.milestones.before_action(action)
                if passed != NEVER and not passed & own:
                    return TRUE
        if passed == NEVER:
            return FALSE
        return _joined(True, [flag for each, flag in self.flags.items() if passed & bits[each]])


def _joined(conjunction: bool, operands: Iterable[Formula]) -> Formula:
    neutral, deciding = (TRUE, FALSE) if conjunction else (FALSE, TRUE)
    kept = tuple(each for each in operands if each != neutral)
    if deciding in kept:
        return deciding
    if len(kept) == 1:
        return kept[0]
    return And(kept) if conjunction else Or(kept)
