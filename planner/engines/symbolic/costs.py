"""The rule for exceptional actions: a step keeps to the fewest of them that its state allows."""

from collections.abc import Iterable
from functools import reduce
from operator import or_

from planner.engines.symbolic.encoding import Check, Encoding, Stages, States, Transition
from planner.engines.symbolic.layers import leading_to
from planner.formula import Fact
from planner.model import Action


class Costs:
    """The cost of a state is the fewest exceptional actions on any run from it to the goal."""

    def __init__(self, encoding: Encoding, goal: States, reachable: States, check: Check) -> None:
        self._encoding = encoding
        ordinary = [[each for each in stage if not _cost(each)] for stage in encoding.stages]
        exceptional = [each for stage in encoding.stages for each in stage if _cost(each)]
        self._by_cost: list[States] = []
        cheaper, seeds = encoding.nothing, goal
        while seeds != cheaper:
            within = leading_to(seeds, ordinary, reachable, check)
            self._by_cost.append(within & ~cheaper)
            cheaper = seeds = within
            for transition in exceptional:
                check()
                seeds |= transition.before_any(within) & reachable

    def of(self, statuses: Iterable[Fact], used: Iterable[Action]) -> int | None:
        """The cost of a reachable state, or None if no run from it reaches the goal."""
        space = self._encoding.space
        state = space.state(statuses) - sum(space.availability_bits[action] for action in used)
        assignment = self._encoding.assignment(state)
        return next((n for n, states in enumerate(self._by_cost) if states.eval(assignment)), None)

    def allowed(self, contrived: bool, check: Check) -> Stages:
        """The transitions, each only in the states where one of its outcomes keeps to the cost.

        Only such an outcome advances, so that a plan does hold the cheapest run. A `contrived`
        plan may also repeat a step until it turns out badly.
        """
        return [
            [self._allowed(transition, contrived, check) for transition in stage]
            for stage in self._encoding.stages
        ]

    def _allowed(self, transition: Transition, contrived: bool, check: Check) -> Transition:
        advances = []
        for update in transition.updates:
            check()
            keeping = self._encoding.nothing
            for here, there in zip(self._by_cost[_cost(transition) :], self._by_cost, strict=False):
                keeping |= here & update.before(there)
            advances.append(transition.guard & keeping)
        guard = reduce(or_, advances)
        return transition._replace(
            guard=guard, advances=tuple(guard if contrived else each for each in advances)
        )


def _cost(transition: Transition) -> int:
    return int(transition.operator.action.exceptional)
