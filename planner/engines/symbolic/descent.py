"""Reading a plan off the layers, by walking down them from the start."""

from collections import defaultdict
from collections.abc import Iterator
from operator import itemgetter
from typing import NamedTuple

from planner.engines.space import Operator, State
from planner.engines.symbolic.encoding import Assignment, Check, States, Transition
from planner.engines.symbolic.layers import Layers
from planner.plan import FAIL, STOP, Next, Part, PartBuilder
from planner.recursion import Recursive, evaluate


class Position(NamedTuple):
    state: State
    assignment: Assignment
    distance: int | None
    """None if the state has no solution."""


class Move(NamedTuple):
    transition: Transition
    successors: list[Position]


class Descent:
    """Every step leads one layer down, so none is needless.

    A subtree is used again in any state where a descent could have built it. That keeps the
    work, and the plan, from growing with the number of ways through earlier branches.
    """

    def __init__(self, layers: Layers, check: Check) -> None:
        self._encoding = layers.encoding
        self._layers = layers
        self._check = check
        self._builder = PartBuilder()
        self._origins: dict[int, tuple[Transition, int]] = {}
        """For each subtree, its first step and the distance at which it was built."""
        self._at_distance: dict[int, list[int]] = defaultdict(list)
        self._served: dict[Next, States] = {}
        self._planned: set[int] = set()
        self._side_conditions = set(map(_side_condition, self._encoding.space.operators))

    def part(self) -> Part:
        root = evaluate(self._subtree(self._position(self._encoding.start)))
        assert isinstance(root, int)
        return self._builder.part(root)

    def _subtree(self, position: Position) -> Recursive[Next]:
        if position.distance is None:
            return FAIL
        if position.distance == 0:
            return STOP
        self._check()
        for index in self._at_distance[position.distance]:
            if self._origins[index][0].operator.pre.holds(position.state):
                served: States = yield self._states_served(index)
                if served.eval(position.assignment):
                    return index
        transition, successors = self._choose(position, position.distance)
        following: list[Next] = [FAIL] * len(successors)
        # The nearest outcome first, so that the longer ways can join it.
        for number in sorted(range(len(successors)), key=lambda n: successors[n].distance or 0):
            following[number] = yield self._subtree(successors[number])
        index = self._builder.add(transition.operator.action, following)
        self._origins[index] = transition, position.distance
        self._at_distance[position.distance].append(index)
        self._planned.add(transition.operator.number)
        return index

    def _states_served(self, tree: Next) -> Recursive[States]:
        """The states that the subtree solves, and that have no nearer or stronger solution."""
        if tree not in self._served:
            self._check()
            if tree == STOP:
                states = self._layers.within[0]
            elif tree == FAIL:
                states = ~self._layers.all(self._check)
            else:
                transition, distance = self._origins[tree]
                states = transition.guard
                following = self._builder.nodes[tree].next
                for update, child in zip(transition.updates, following, strict=True):
                    states &= update.before((yield self._states_served(child)))
                states &= ~self._layers.within[distance - 1]
                if tree in self._builder.failing:
                    states &= self._layers.only_weak
            self._served[tree] = states
        return self._served[tree]

    def _choose(self, position: Position, distance: int) -> Move:
        """The move that is likely to keep the plan small.

        First come actions that no other branch has, so that this one can join the others later.
        Then those that take away no fact that another action asks for. Then those that do not
        branch, since each branch would have to repeat them.
        """
        ranked = []
        for move in self._moves_down(position, distance):
            live = {each.state for each in move.successors if each.distance is not None}
            obstructs = any(
                facts & position.state & ~state and not facts & state & ~position.state
                for state in live
                for facts in self._side_conditions
            )
            rank = move.transition.operator.number in self._planned, obstructs, len(live) > 1
            if not any(rank):
                return move
            ranked.append((rank, move))
        return min(ranked, key=itemgetter(0))[1]

    def _moves_down(self, position: Position, distance: int) -> Iterator[Move]:
        weak = self._layers.only_weak.eval(position.assignment)
        nearer = (self._layers.within if weak else self._layers.strong_within)[distance - 1]
        for transition in self._layers.stages[distance]:
            if not transition.operator.pre.holds(position.state):
                continue
            self._check()
            states = transition.operator.successors(position.state)
            assignments = [self._encoding.assignment(state) for state in states]
            if (any if weak else all)(map(nearer.eval, assignments)):
                yield Move(transition, [*map(self._position, states, assignments)])

    def _position(self, state: State, assignment: Assignment | None = None) -> Position:
        assignment = assignment or self._encoding.assignment(state)
        return Position(state, assignment, self._layers.distance(assignment, self._check))


def _side_condition(operator: Operator) -> int:
    """The facts that an operator asks for, on variables that it does not write itself."""
    facts = operator.pre.mentioned()
    for effect in operator.effects:
        facts &= ~effect.clears
    return facts
