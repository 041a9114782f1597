"""The plans of one step, each with the states that it serves."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from planner.composition.execution import runnable
from planner.composition.solver import Solver, StateClass
from planner.conformance.net import Footprint
from planner.conformance.states import NONE, States, StateSets
from planner.model import Action
from planner.request import Request
from planner.result import Result, Verdict
from planner.task import Task

MOST_PLANS = 256
"""No reader could follow a gateway with more branches."""


@dataclass(eq=False)
class Plan:
    """The planner's `result` for `task`, whose answer rests on the variables in `reads`."""

    task: Task
    result: Result
    reads: frozenset[str]

    @cached_property
    def actions(self) -> set[Action]:
        return {node.action for part in self.result.parts for node in part.nodes}

    @property
    def size(self) -> int:
        return sum(len(part.nodes) for part in self.result.parts)

    @property
    def drawback(self) -> tuple[bool, bool]:
        return self.result.verdict is Verdict.WEAK, self.result.loops

    @property
    def is_best_anywhere(self) -> bool:
        """Whether no state in which it runs can have a plan that is to be preferred."""
        return not any(self.drawback) and not any(action.exceptional for action in self.actions)


@dataclass(frozen=True)
class Obstacle:
    """Why some states have no plan. Without a `result`, the planner could not be asked."""

    states: StateClass
    result: Result | None = None
    too_many: bool = False


class Cases:
    """Grows as more states reach the step. A state keeps the plan that it once got.

    With `sharing`, as few plans as possible serve all. Without, each state gets its own best plan.
    That is for a step on which its own start depends, as in a loop: what it leaves must then not
    depend on the order in which its states were found.
    """

    def __init__(self, solver: Solver, sets: StateSets, request: Request, sharing: bool) -> None:
        self.request = request
        self.served: dict[Plan, States] = {}
        self.obstacle: Obstacle | None = None
        self.reads: frozenset[str] = frozenset()
        self._solver = solver
        self._sets = sets
        self._sharing = sharing
        self._plans: dict[object, Plan] = {}

    @property
    def footprint(self) -> Footprint:
        writes = (action.writes for plan in self.served for action in plan.actions)
        may_fail = any(plan.result.verdict is Verdict.WEAK for plan in self.served)
        return Footprint(self.reads, frozenset[str]().union(*writes), may_fail)

    def unserved(self, states: States) -> States:
        return self._sets.difference(states, self._sets.union_of(self.served.values()))

    def extend(self, states: States) -> None:
        """Find plans for these states too, or else set the `obstacle`."""
        sets, shares = self._sets, list(self._own_plans(self.unserved(states)))
        if self.obstacle:
            return
        for plan, share in self._shared(shares) if self._sharing and shares[1:] else shares:
            self.served[plan] = sets.union(self.served.get(plan, NONE), share)

    def _own_plans(self, states: States) -> Iterator[tuple[Plan, States]]:
        sets, solver, request = self._sets, self._solver, self.request
        while states:
            sets.budget.check()
            found = solver.first_class(sets, request, states)
            self.reads |= found.values.keys()
            if found.unknown or len(self._plans) > MOST_PLANS:
                self.obstacle = Obstacle(found, too_many=not found.unknown)
                return
            result = solver.solve(task := request.task(solver.model, found.values))
            if not result.has_plan:
                self.obstacle = Obstacle(found, result)
                return
            plan = self._plans.setdefault(result.parts, Plan(task, result, frozenset(found.values)))
            share = found.states
            if self._sharing and plan.is_best_anywhere and share != states:
                share = sets.union(share, runnable(sets, result.parts, request.goal, states))
            yield plan, share
            states = sets.difference(states, share)

    def _shared(self, shares: list[tuple[Plan, States]]) -> list[tuple[Plan, States]]:
        """Chooses plans greedily until all shares are served, then the smallest for each."""
        sets, plans = self._sets, list(dict.fromkeys(plan for plan, _ in shares))
        if not plans[1:]:
            return shares
        states = sets.union_of(share for _, share in shares)
        serving = {plan: self._served_by(plan, shares, states) for plan in plans}
        chosen, left = [], set(range(len(shares)))
        while left:
            best = max(plans, key=lambda plan: (len(serving[plan] & left), -plan.size))
            chosen.append(best)
            left -= serving[best]
        chosen += [plan for plan in plans if chosen[1:] and not plan.size]
        return [
            (min((each for each in chosen if n in serving[each]), key=lambda x: x.size), share)
            for n, (_, share) in enumerate(shares)
        ]

    def _served_by(self, plan: Plan, shares: list[tuple[Plan, States]], states: States) -> set[int]:
        sets = self._sets
        runs_in = runnable(sets, plan.result.parts, self.request.goal, states)
        return {
            number
            for number, (own, share) in enumerate(shares)
            if own is plan
            or (
                plan.drawback <= own.drawback
                and not sets.difference(share, runs_in)
                and (plan.is_best_anywhere or self._is_proved(plan, share))
            )
        }

    def _is_proved(self, plan: Plan, states: States) -> bool:
        """A FAIL or a last resort may be right in one state and needless in another."""
        sets, solver = self._sets, self._solver
        for found in solver.classes(sets, self.request, states):
            rest = found.states
            while rest:
                state = sets.first(sets.keeping(rest, plan.reads.__contains__))
                values = {key: state.get(key, sets.initial(key)) for key in plan.reads}
                part = StateClass(sets.having(rest, values), found.values | values)
                task = self.request.task(solver.model, part.values)
                if part.unknown or not solver.is_plan_for(task, plan.result):
                    return False
                rest = sets.difference(rest, part.states)
        return True
