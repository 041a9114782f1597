"""The pieces' plans, with what each step needs of the other pieces."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeVar

from planner.engines.factored.partition import Partition
from planner.engines.factored.pieces import Problem
from planner.formula import Formula, conjuncts, variables_of
from planner.graphs import reverse_postorder
from planner.model import Action, Outcome
from planner.plan import Next, Part

T = TypeVar("T")


class Step(NamedTuple):
    action: Action | None
    """The model's action, or None where a milestone is marked."""
    needs: tuple[Formula, ...]
    """The conjuncts of its precondition that its own piece cannot vouch for."""
    outcomes: tuple[Outcome, ...]
    next: tuple[Next, ...]


class Strand:
    """One piece's plan."""

    def __init__(self, problem: Problem, part: Part, partition: Partition) -> None:
        self.piece = problem.piece
        self.part = part
        self.problem = problem
        writers = partition.milestones.writers
        self.steps = []
        for node in part.nodes:
            action = problem.originals.get(node.action)
            needs = tuple(
                condition
                for condition in (conjuncts(action.pre) if action else ())
                if not all(writers[key] <= self.piece.objects for key in variables_of(condition))
            )
            self.steps.append(Step(action, needs, node.action.outcomes, node.next))

    @cached_property
    def needs(self) -> tuple[Formula, ...]:
        return tuple(dict.fromkeys(need for step in self.steps for need in step.needs))

    @cached_property
    def needs_ahead(self) -> Mapping[Next, frozenset[Formula]]:
        """For each node, the needs of the steps that may still come."""
        return self._ahead(lambda step: step.needs)

    @cached_property
    def outcomes_ahead(self) -> Mapping[Next, frozenset[Outcome]]:
        return self._ahead(lambda step: step.outcomes)

    def _ahead(self, items: Callable[[Step], Iterable[T]]) -> Mapping[Next, frozenset[T]]:
        ahead: dict[Next, frozenset[T]] = defaultdict(frozenset)
        grown = True
        while grown:
            grown = False
            for index in reversed(self.part.order):
                step = self.steps[index]
                found = frozenset(items(step)).union(*(ahead[child] for child in step.next))
                grown |= found != ahead[index]
                ahead[index] = found
        return ahead


def in_supply_order(strands: Sequence[Strand]) -> list[Strand]:
    """Each strand after those whose milestones it waits for, and otherwise in the given order."""
    suppliers = {milestone: strand for strand in strands for milestone in strand.problem.flags}

    def awaited(strand: Strand | None) -> Sequence[Strand | None]:
        found = (
            strands if strand is None else [suppliers[x] for x in strand.needs if x in suppliers]
        )
        return found[::-1]

    return [strand for strand in reversed(reverse_postorder(None, awaited)) if strand]
