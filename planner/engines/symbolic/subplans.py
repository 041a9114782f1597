"""The finished pieces of a plan under construction, and the states that each of them serves."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from planner.engines.space import State
from planner.engines.symbolic.encoding import Assignment, Check, States, Transition
from planner.engines.symbolic.layers import Layers
from planner.plan import FAIL, STOP, Next, PartBuilder
from planner.recursion import Recursive

MAX_LOOP_CANDIDATES = 32
"""A loop that must remember much has very many nodes. Equal ones that are missed merge later."""


class Origin(NamedTuple):
    """How a node came to be."""

    transition: Transition
    distance: int
    advancing: States
    """The states in which the step gets nearer in the way that it did where it was chosen."""


class Subplans:
    """A subplan serves the states that it solves and that have no nearer or better solution."""

    def __init__(
        self, builder: PartBuilder, layers: Layers, only_weak: States, check: Check
    ) -> None:
        self._builder = builder
        self._layers = layers
        self._only_weak = only_weak
        self._check = check
        self._origins: dict[int, Origin] = {}
        self._at_distance: dict[int, list[int]] = defaultdict(list)
        self._components: dict[int, list[int]] = {}
        """For each node, the nodes that it shares loops with, itself included."""
        self._looping: set[Next] = set()
        self._served: dict[Next, States] = {}

    def add(self, component: Mapping[int, Origin]) -> None:
        """Takes one node, or the nodes of a loop, once all that follows them is built."""
        members = list(component)
        following = {child for index in members for child in self._builder.nodes[index].next}
        if not self._builder.failing.isdisjoint(following):
            self._builder.failing.update(members)
        if not (following.isdisjoint(members) and following.isdisjoint(self._looping)):
            self._looping.update(members)
        for index, origin in component.items():
            self._origins[index] = origin
            self._at_distance[origin.distance].append(index)
            self._components.setdefault(index, members)

    def serving(self, state: State, assignment: Assignment, distance: int) -> Recursive[int | None]:
        candidates = self._at_distance[distance]
        for index in candidates[-MAX_LOOP_CANDIDATES:] if self._looping else candidates:
            if self._origins[index].transition.operator.pre.holds(state):
                served: States = yield self._states_served(index)
                if served.eval(assignment):
                    return index
        return None

    def _states_served(self, tree: Next) -> Recursive[States]:
        if tree not in self._served:
            self._check()
            if tree == STOP:
                self._served[tree] = self._layers.within[0]
            elif tree == FAIL:
                self._served[tree] = ~self._layers.all(self._check)
            else:
                yield self._settle(self._components[tree])
        return self._served[tree]

    def _settle(self, members: list[int]) -> Recursive[None]:
        """Round a loop, the served states are a greatest fixpoint."""
        nodes = self._builder.nodes
        self._served |= {index: self._suited(index) for index in members}
        changed = True
        while changed:
            changed = False
            for index in members:
                self._check()
                states = self._served[index]
                updates = self._origins[index].transition.updates
                for update, child in zip(updates, nodes[index].next, strict=True):
                    states &= update.before((yield self._states_served(child)))
                changed |= index in self._looping and states != self._served[index]
                self._served[index] = states

    def _suited(self, index: int) -> States:
        origin = self._origins[index]
        states = origin.advancing & ~self._layers.within[origin.distance - 1]
        if index in self._builder.failing:
            return states & self._only_weak
        return states & self._layers.hopeful if index in self._looping else states
