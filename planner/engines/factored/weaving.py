"""Weaving the pieces' plans into one, in which each step finds what it needs of the others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from planner.budget import Budget
from planner.engines.factored.partition import Partition
from planner.engines.factored.pieces import Piece
from planner.engines.factored.shared import SharedStatuses
from planner.engines.factored.strands import Step, Strand
from planner.engines.search import UnsupportedError
from planner.engines.space import State
from planner.formula import And, Formula, conjuncts, literals, variables_of
from planner.model import Action, Variable
from planner.plan import FAIL, STOP, Next, Node, Part, minimal_part

MAX_GROWTH = 30
"""How many times as many steps the woven plan may have as the pieces' plans together."""


class DeadlockError(Exception):
    """These pieces' plans do not fit together."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self.pieces = pieces


class _Progress(NamedTuple):
    """Where a run of the woven plan stands."""

    current: int
    """The strand that moved last."""
    places: tuple[Next, ...]
    statuses: State


class Weaving:
    """Each strand runs until it must wait, or would take away for good what another still needs.

    If all wait, a piece with nothing else to do may run an errand, such as lifting a block.
    """

    def __init__(
        self,
        strands: Sequence[Strand],
        goal: Sequence[Formula],
        partition: Partition,
        variables: Sequence[Variable],
    ) -> None:
        self._strands = strands
        self._partition = partition
        self._goal = conjuncts(And(tuple(goal)))
        self._kept = variables_of(And(self._goal))
        self._numbers = {strand.piece: number for number, strand in enumerate(strands)}
        self._readers: dict[str, dict[Formula, list[int]]] = defaultdict(dict)
        for number, strand in enumerate(strands):
            for need in strand.needs:
                for variable in variables_of(need):
                    self._readers[variable].setdefault(need, []).append(number)
        flags = {key: flag for each in strands for key, flag in each.problem.flags.items()}
        marks = {x.key: x for each in strands for x in each.problem.subtask.variables}
        conditions = dict.fromkeys(chain(self._goal, *(strand.needs for strand in strands)))
        self._shared = SharedStatuses(
            (marks | {each.key: each for each in variables}).values(),
            conditions,
            flags,
            partition.milestones,
        )

    def unsupplied(self) -> Iterator[list[Piece]]:
        """Each piece that counts on a status that no plan or errand sets, and its writers."""
        shared, milestones = self._shared, self._partition.milestones
        planned = {step.action for strand in self._strands for step in strand.steps}
        for strand in self._strands:
            for need in strand.needs:
                if not (shared.errands[need] or shared.holds(need, shared.start)):
                    ways = (x for each in literals(need) for x in milestones.achievers(each))
                    if planned.isdisjoint(ways):
                        yield [strand.piece, *self._partition.writers(need)]

    def part(self, budget: Budget) -> Part:
        """Raises `DeadlockError` where some run cannot go on."""
        most = MAX_GROWTH * sum(len(strand.steps) for strand in self._strands)
        moves: list[tuple[Action, list[_Progress | None]]] = []
        indexes: dict[_Progress, Next] = {}

        def index_of(progress: _Progress | None) -> Next:
            if progress is not None and progress not in indexes:
                move = self._next_move(progress)
                indexes[progress] = len(moves) if move else STOP
                moves.extend([move] if move else [])
            return FAIL if progress is None else indexes[progress]

        index_of(_Progress(0, tuple(x.part.root for x in self._strands), self._shared.start))
        nodes = []
        for action, following in moves:
            budget.check()
            if len(moves) > most:
                raise UnsupportedError("the pieces' branches multiply")
            nodes.append(Node(action, tuple(map(index_of, following))))
        return minimal_part(nodes, 0)

    def _next_move(self, progress: _Progress) -> tuple[Action, list[_Progress | None]] | None:
        """An action and what follows each outcome, with None for FAIL. None at the goal."""
        while True:
            number = self._ready(progress, considerate=True)
            if number is None and (errand := self._errand(progress)):
                statuses = self._shared.after(progress.statuses, errand.outcomes[0])
                return errand, [progress._replace(statuses=statuses)]
            if number is None and (number := self._ready(progress, considerate=False)) is None:
                self._check_finished(progress)
                return None
            step = self._step_of(progress, number)
            following = [
                None if child == FAIL else self._after(progress, number, step, outcome)
                for outcome, child in enumerate(step.next)
            ]
            if step.action:
                return step.action, following
            progress = following[0] or progress

    def _step_of(self, progress: _Progress, number: int) -> Step:
        return self._strands[number].steps[int(progress.places[number])]

    def _waiting(self, progress: _Progress) -> Iterator[int]:
        """The strands that have not ended, with the current one first."""
        if progress.places and progress.places[progress.current] != STOP:
            yield progress.current
        yield from (number for number, place in enumerate(progress.places) if place != STOP)

    def _unmet(self, progress: _Progress, number: int) -> list[Formula]:
        needs = self._step_of(progress, number).needs
        return [need for need in needs if not self._shared.holds(need, progress.statuses)]

    def _ready(self, progress: _Progress, considerate: bool) -> int | None:
        for number in self._waiting(progress):
            if not (
                self._unmet(progress, number) or (considerate and self._harms(progress, number))
            ):
                return number
        return None

    def _harms(self, progress: _Progress, number: int) -> bool:
        """Whether the strand's next step takes away for good what another strand still needs."""
        shared, step = self._shared, self._step_of(progress, number)
        for outcome, child in zip(step.outcomes, step.next, strict=True):
            after = shared.after(progress.statuses, outcome)
            for fact in outcome if child != FAIL else ():
                for need, readers in self._readers.get(fact.variable, {}).items():
                    if (
                        shared.holds(need, progress.statuses)
                        and not shared.holds(need, after)
                        and not shared.can_restore(
                            need, after, self._strands[number].outcomes_ahead[child]
                        )
                        and self._is_ahead(need, set(readers) - {number}, progress.places)
                    ):
                        return True
        return False

    def _is_ahead(self, need: Formula, readers: Iterable[int], places: Sequence[Next]) -> bool:
        return any(need in self._strands[number].needs_ahead[places[number]] for number in readers)

    def _after(self, progress: _Progress, number: int, step: Step, outcome: int) -> _Progress:
        """Forgets the statuses that no step will read, so that branches can join."""
        ahead, place = self._strands[number].needs_ahead, step.next[outcome]
        places = (*progress.places[:number], place, *progress.places[number + 1 :])
        statuses = self._shared.after(progress.statuses, step.outcomes[outcome])
        touched = {fact.variable for fact in step.outcomes[outcome]}
        touched.update(*map(variables_of, ahead[progress.places[number]] - ahead[place]))
        for variable in touched - self._kept:
            readers = self._readers.get(variable, {}).items()
            if readers and not any(self._is_ahead(*each, places) for each in readers):
                statuses = self._shared.without(statuses, variable)
        return _Progress(number, places, statuses)

    def _errand(self, progress: _Progress) -> Action | None:
        """The first of the errands that would let some strand go on."""
        for number in self._waiting(progress):
            trial, errands = progress, []
            while (unmet := self._unmet(trial, number)) and (
                found := self._errand_for(unmet, trial, number)
            ):
                errands.append(found[0])
                trial = found[1]
            if errands and not unmet:
                return errands[0]
        return None

    def _errand_for(
        self, unmet: list[Formula], progress: _Progress, number: int
    ) -> tuple[Action, _Progress] | None:
        for action in self._shared.errands[unmet[0]]:
            own = self._numbers.get(self._partition.homes[action.object])
            idle = own is None or progress.places[own] == STOP
            if idle and self._shared.holds(action.pre, progress.statuses):
                statuses = self._shared.after(progress.statuses, action.outcomes[0])
                after = progress._replace(statuses=statuses)
                if set(self._unmet(after, number)) < set(unmet):
                    return action, after
        return None

    def _check_finished(self, progress: _Progress) -> None:
        """Follows who waits for whom, to a cycle or to a status that nobody will set."""
        number, path = next(self._waiting(progress), None), []
        while number is not None and number not in path:
            path.append(number)
            writers = self._partition.writers(self._unmet(progress, number)[0])
            others = [self._numbers[each] for each in writers if each in self._numbers]
            busy = [x for x in others if x != number and progress.places[x] != STOP]
            if not busy:
                raise DeadlockError([self._strands[number].piece, *writers])
            number = busy[0]
        if number is not None:
            raise DeadlockError([self._strands[x].piece for x in path[path.index(number) :]])
        for condition in self._goal:
            if not self._shared.holds(condition, progress.statuses):
                raise DeadlockError(self._partition.writers(condition))
