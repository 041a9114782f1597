"""Reading a plan off the layers, by walking down them from the start."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress
from operator import itemgetter
from typing import NamedTuple

from planner.engines.space import Operator, State
from planner.engines.symbolic.encoding import Assignment, Check, States, Transition
from planner.engines.symbolic.layers import Layers
from planner.engines.symbolic.subplans import Origin, Subplans
from planner.plan import FAIL, STOP, Next, Part, PartBuilder
from planner.recursion import Recursive, evaluate


class Position(NamedTuple):
    state: State
    assignment: Assignment
    distance: int | None
    """None if the state has no solution."""


class Move(NamedTuple):
    origin: Origin
    successors: list[Position]


@dataclass
class _Visit:
    """A state whose subplan is not finished: it is being built, or leads back to one that is."""

    number: int
    origin: Origin
    earliest: int
    """The lowest number of a visit that it leads back to, as in Tarjan's algorithm."""
    index: int | None = None


class Descent:
    """Every step has an outcome that leads one layer down, so none is needless.

    A subplan is used again in any state where a descent could have built it. That keeps the
    work, and the plan, from growing with the number of ways through earlier branches. An outcome
    that leads to the state of an unfinished subplan closes a loop.
    """

    def __init__(self, layers: Layers, only_weak: States, check: Check) -> None:
        self._encoding = layers.encoding
        self._layers = layers
        self._check = check
        self._builder = PartBuilder()
        self._subplans = Subplans(self._builder, layers, only_weak, check)
        self._unfinished: dict[State, _Visit] = {}
        self._finished: dict[State, _Visit] = {}
        self._path: list[_Visit] = []
        self._planned: set[int] = set()
        operators = self._encoding.space.operators
        self._may_loop = any(each.action.may_loop for each in operators)
        self._side_conditions = set(map(_side_condition, operators))

    def part(self) -> Part:
        root = evaluate(self._subplan(self._position(self._encoding.start)))
        assert isinstance(root, int)
        return self._builder.part(root)

    def _subplan(self, position: Position) -> Recursive[Next]:
        state, assignment, distance = position
        if not distance:
            return FAIL if distance is None else STOP
        self._check()
        visit = self._unfinished.get(state) or self._finished.get(state)
        if visit is None:
            index: int | None = yield self._subplans.serving(state, assignment, distance)
            if index is not None:
                return index
            visit = yield self._build(state, self._choose(position, distance))
        if visit.index is None:
            visit.index = self._builder.reserve(visit.origin.transition.operator.action)
        if state in self._unfinished:
            self._path[-1].earliest = min(self._path[-1].earliest, visit.earliest)
        return visit.index

    def _build(self, state: State, move: Move) -> Recursive[_Visit]:
        origin, successors = move
        number = len(self._unfinished)
        visit = self._unfinished[state] = _Visit(number, origin, number)
        self._path.append(visit)
        following: list[Next] = [FAIL] * len(successors)
        # The nearest outcome first, so that the longer ways can join it.
        for outcome in sorted(range(len(successors)), key=lambda n: successors[n].distance or 0):
            following[outcome] = yield self._subplan(successors[outcome])
        self._path.pop()
        operator = origin.transition.operator
        if visit.index is None:
            visit.index = self._builder.add(operator.action, following)
        else:
            self._builder.complete(visit.index, following)
        self._planned.add(operator.number)
        if visit.earliest == number:
            finished = dict(
                self._unfinished.popitem() for _ in range(number, len(self._unfinished))
            )
            self._finished |= finished
            self._subplans.add(
                {v.index: v.origin for v in finished.values() if v.index is not None}
            )
        return visit

    def _choose(self, position: Position, distance: int) -> Move:
        """The move that is likely to keep the plan small.

        Work that was sent back is done again as it was. Otherwise first come actions that no other
        branch has, so that this one can join the others later. Then those that take away no fact
        that another action asks for. Then those that do not branch, since each branch would have
        to repeat them.
        """
        origins = (visit.origin for visit in self._unfinished.values() if self._may_loop)
        again = {each.transition.operator.number for each in origins if each.distance == distance}
        ranked = []
        for move in self._moves_down(position, distance):
            live = {each.state for each in move.successors if each.distance is not None}
            obstructs = any(
                facts & position.state & ~state and not facts & state & ~position.state
                for state in live
                for facts in self._side_conditions
            )
            number = move.origin.transition.operator.number
            if number in again:
                return move
            rank = number in self._planned, obstructs, len(live) > 1
            if not (again or any(rank)):
                return move
            ranked.append((rank, move))
        return min(ranked, key=itemgetter(0))[1]

    def _moves_down(self, position: Position, distance: int) -> Iterator[Move]:
        hopeful = self._layers.hopeful.eval(position.assignment)
        nearer = (self._layers.within if hopeful else self._layers.sure_within)[distance - 1]
        for transition in self._layers.stages[distance]:
            if not transition.operator.pre.holds(position.state):
                continue
            self._check()
            states = transition.operator.successors(position.state)
            assignments = [self._encoding.assignment(state) for state in states]
            for advancing in _ways_down(transition, assignments, nearer, hopeful):
                if advancing.eval(position.assignment):
                    successors = [*map(self._position, states, assignments)]
                    yield Move(Origin(transition, distance, advancing), successors)
                    break

    def _position(self, state: State, assignment: Assignment | None = None) -> Position:
        assignment = assignment or self._encoding.assignment(state)
        return Position(state, assignment, self._layers.distance(assignment, self._check))


def _ways_down(
    transition: Transition, successors: list[Assignment], nearer: States, hopeful: bool
) -> Iterator[States]:
    """For each way in which the step gets nearer, the states in which a plan may count on it."""
    if hopeful:
        yield from compress(transition.advances, map(nearer.eval, successors))
    elif all(map(nearer.eval, successors)):
        yield transition.guard


def _side_condition(operator: Operator) -> int:
    """The facts that an operator asks for, on variables that it does not write itself."""
    facts = operator.pre.mentioned()
    for effect in operator.effects:
        facts &= ~effect.clears
    return facts
