"""Factored planning: linked objects are planned piece by piece, and their plans woven into one.

Each piece is planned as if the others did all that it could wish for. What it cannot do even then,
the whole cannot do. So if the plans fit together, every FAIL is proved and no plan is better.
Pieces whose plans do not fit are joined and planned again.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from planner.budget import Budget, CutOff
from planner.engines.factored.milestones import NEVER
from planner.engines.factored.partition import Partition
from planner.engines.factored.pieces import Problem
from planner.engines.factored.strands import Strand, in_supply_order
from planner.engines.factored.weaving import DeadlockError, Weaving
from planner.engines.search import UnsupportedError
from planner.engines.symbolic import SymbolicSearch, stages
from planner.engines.symbolic.diagrams import Diagrams
from planner.formula import And, Formula
from planner.plan import Part
from planner.split import Subtask

PIECE_SECONDS = 3.0


def is_worth_factoring(subtask: Subtask) -> bool:
    """A small subtask is better planned as one, since that gives the shortest plan."""
    actions = subtask.actions
    return len(actions) > stages.MAX_SINGLE_STAGE and len({each.object for each in actions}) > 1


class FactoredSearch:
    """Raises `UnsupportedError` where the pieces do not suffice."""

    def __init__(self, subtask: Subtask, diagrams: Diagrams) -> None:
        self._subtask = subtask
        self._diagrams = diagrams
        self._partition: Partition | None = None
        self._strands: dict[int, Strand | None] = {}
        """By the id of a problem, which the partition keeps alive. None if it has no plan."""
        self._woven: tuple[Sequence[Formula], Part] | None = None
        self._too_hard = False

    def plan(self, strong: bool, budget: Budget) -> Part | None:
        return self._plan(self._subtask.goal, strong, budget)

    def solvable(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> bool:
        return self._plan(tuple(goal), strong, budget) is not None

    def problems(self, budget: Budget) -> list[Problem]:
        """Those of the pieces that the subtask's plan is made of."""
        self.plan(False, budget)
        return list(self._pieces(budget).problems(self._subtask.goal, budget))

    def _pieces(self, budget: Budget) -> Partition:
        self._partition = self._partition or Partition(self._subtask, budget)
        return self._partition

    def _plan(self, goal: Sequence[Formula], strong: bool, budget: Budget) -> Part | None:
        partition = self._pieces(budget)
        if partition.milestones.before(And(tuple(goal))) == NEVER:
            return None
        while (strands := self._plan_each(goal, strong, budget)) is not None:
            if self._woven and self._woven[0] == goal:
                return self._woven[1]
            weaving = Weaving(in_supply_order(strands), goal, partition, self._subtask.variables)
            misfits = list(weaving.unsupplied())
            try:
                if not misfits:
                    self._woven = goal, weaving.part(budget)
                    return self._woven[1]
            except DeadlockError as deadlock:
                misfits = [list(deadlock.pieces)]
            partition.join(misfits)
        return None

    def _plan_each(
        self, goal: Sequence[Formula], strong: bool, budget: Budget
    ) -> list[Strand] | None:
        """None as soon as one piece shows that the goal has no plan of the kind asked for."""
        strands, partition = [], self._pieces(budget)
        for problem in partition.problems(goal, budget):
            if problem.subtask.holds_at_start(problem.subtask.goal):
                continue
            if id(problem) not in self._strands:
                part = self._search(problem.subtask, budget)
                self._strands[id(problem)] = Strand(problem, part, partition) if part else None
            strand = self._strands[id(problem)]
            if strand is None:
                return None
            if strong and strand.part.may_fail and self._unmarked(strand, budget).may_fail:
                return None
            strands.append(strand)
        if strong and not self._is_best(strands, budget):
            raise UnsupportedError("last resorts of other pieces may allow a better plan")
        return strands

    def _is_best(self, strands: list[Strand], budget: Budget) -> bool:
        if any(strand.part.may_fail for strand in strands):
            return False
        looping = [strand for strand in strands if strand.part.loops]
        return not looping or any(self._unmarked(strand, budget).loops for strand in looping)

    def _unmarked(self, strand: Strand, budget: Budget) -> Part:
        """The piece's best plan if no action were exceptional. Only that bounds the whole."""
        subtask = strand.problem.subtask
        if not subtask.has_exceptional:
            return strand.part
        actions = tuple(replace(action, exceptional=False) for action in subtask.actions)
        return self._search(replace(subtask, actions=actions), budget) or strand.part

    def _search(self, subtask: Subtask, budget: Budget) -> Part | None:
        if not self._too_hard:
            with suppress(CutOff):
                search = SymbolicSearch(subtask, self._diagrams)
                return search.plan(False, budget.at_most(PIECE_SECONDS))
            budget.check()
            self._too_hard = True
        raise UnsupportedError("a piece is too hard to plan alone")
