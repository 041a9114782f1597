"""Follows the runs of processes, and plans each open step for the states that reach it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from planner.budget import Budget, Pulse
from planner.composition.cases import Cases
from planner.composition.execution import goal_states
from planner.composition.interruption import failure_states, midway_states
from planner.composition.solver import Solver
from planner.conformance import slices
from planner.conformance.diagram import Node
from planner.conformance.game import Game
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.net import Ending, Footprint, Transition
from planner.conformance.reach import Reach
from planner.conformance.runs import Runs
from planner.conformance.states import NONE, States, StateSets
from planner.conformance.translation import translate
from planner.formula import variables_of
from planner.request import Request

_STATES_AT = {
    Ending.GOAL: goal_states,
    Ending.FAILURE: failure_states,
    Ending.MIDWAY: midway_states,
}


def walk(
    solver: Solver,
    meanings: Meanings,
    pools: Pools,
    requests: Mapping[Node, Request],
    observed: Node | None = None,
) -> "Walk":
    """Walks until the plans that it finds are those that it counted on.

    Which steps race, which starts are believed and which handlers can run all depend on what the
    plans read and write, and the plans depend on those in turn.
    """
    footprints = {
        step: Footprint(frozenset[str]().union(*map(variables_of, request.goal)))
        for step, request in requests.items()
    }
    if observed:
        footprints[observed] = Footprint(solver.relevance.in_any_state(requests[observed].goal))
    done = None
    while True:
        found = Walk(solver, meanings, pools, requests, footprints, observed)
        if done and done.outline == found.outline:
            return done
        found.run()
        grown = {step: footprints[step] | found.cases[step].footprint for step in footprints}
        if grown == footprints:
            return found
        done, footprints = found, grown


class Walk:
    """One pass over the runs. Each step of `requests` gets its `cases`, unless it is `observed`.

    `rivals` has, for each of those steps, the nodes that can be at work at the same time and change
    what it depends on, or depend on what it changes.
    """

    def __init__(
        self,
        solver: Solver,
        meanings: Meanings,
        pools: Pools,
        requests: Mapping[Node, Request],
        footprints: Mapping[Node, Footprint],
        observed: Node | None,
    ) -> None:
        self.meanings = meanings
        self.pools = pools
        self.solver = solver
        self._observed = observed
        self._pulse = Pulse(solver.watch)
        self.sets = StateSets(solver.model, budget := self._new_budget())
        net = translate(meanings, pools, budget, drafts=footprints)
        chosen = {fact.variable for each in net.transitions for fact in each.assumes}
        tracked = frozenset(chosen).union(*(each.reads for each in footprints.values()))
        self.runs = Runs(Game(net), tracked, slices.MOST_MARKINGS, budget)
        self._matters = {
            step: solver.relevance.in_any_state(request.goal) for step, request in requests.items()
        }
        self.reach = Reach(self.runs, self.sets, self)
        self.rivals = self._rivals()
        self._looping = {each.draft.step for each in self.runs.looping if each.draft}
        bound = self._looping | self.rivals.keys()
        self.cases = {
            step: Cases(solver, self.sets, request, sharing=step not in bound)
            for step, request in requests.items()
        }
        self._markings: defaultdict[Node, dict[int, None]] = defaultdict(dict)
        for transition, markings in self.runs.fired_at.items():
            if transition.draft:
                self._markings[transition.draft.step] |= dict.fromkeys(markings)
        self._waiting: set[Node] = set()
        self._obstructed: list[Node] = []

    @property
    def outline(self) -> object:
        """Equal for two walks that would find the same."""
        edges = [[(each.node, each.outcome, to) for each, to in out] for out in self.runs.out]
        return edges, self.reach.flow.believed, self.rivals

    def run(self) -> None:
        """Runs wait at a step until it has a plan for them. The earliest step is planned first."""
        self.reach.spread()
        while self._waiting:
            self._waiting.remove(step := min(self._waiting, key=self.position))
            self.sets.budget = self._new_budget()
            self.cases[step].extend(self.arriving(step))
            self._obstructed += [step] * bool(self.cases[step].obstacle)
            self.sets.budget = self._new_budget()
            self.reach.spread(again=self._markings[step])

    def stopped(self) -> list[Node]:
        """The first step that got no plan, and those that depend on one without a plan."""
        obstacles = {step: self.cases[step].obstacle for step in self._obstructed}
        waiting = [step for step, each in obstacles.items() if each and each.states.unknown]
        return list(dict.fromkeys([*self._obstructed[:1], *waiting]))

    def position(self, step: Node) -> int:
        return max((self.runs.rank[marking] for marking in self._markings[step]), default=0)

    def arrivals(self, step: Node) -> dict[int, States]:
        """The states in which runs reach the step, at each marking."""
        return {marking: self.reach.at[marking] for marking in self._markings[step]}

    def arriving(self, step: Node) -> States:
        return self.sets.union_of(self.arrivals(step).values())

    def consults(self, transition: Transition) -> Iterable[str]:
        assert transition.draft
        step = transition.draft.step
        return self.solver.model.variables if step is self._observed else self._matters[step]

    def after(self, transition: Transition, states: States) -> States:
        """A step without a plan counts as in the check. The observed one does nothing, once."""
        assert transition.draft
        sets, step, ending = self.sets, transition.draft.step, transition.draft.ending
        if step is self._observed:
            return states if ending is Ending.GOAL and step not in self._looping else NONE
        cases, after = self.cases[step], NONE
        for plan, served in cases.served.items():
            if share := sets.intersection(states, served):
                after = sets.union(after, _STATES_AT[ending](sets, plan.result.parts, share))
        if left := cases.unserved(states):
            if cases.obstacle:
                return sets.union(after, sets.assign(left, self.meanings.trusted_effect(step)))
            self._waiting.add(step)
        return after

    def _new_budget(self) -> Budget:
        """A step may need many searches, each within the cut-offs, and one more is allowed here."""
        options = self.solver.options
        return Budget(2 * (options.strong_cutoff + options.weak_cutoff), "", self._pulse)

    def _rivals(self) -> dict[Node, set[Node]]:
        rivals = defaultdict(set)
        for edges in self.runs.out:
            for one, _ in edges:
                for other, _ in edges if one.draft else ():
                    apart = set(one.takes).isdisjoint(other.takes)
                    if one.draft and apart and _interfere(one, other):
                        rivals[one.draft.step].add(other.draft.step if other.draft else other.node)
        return dict(rivals)


def _interfere(one: Transition, other: Transition) -> bool:
    return bool(one.writes & (other.reads | other.writes) or other.writes & one.reads)
