"""The FF heuristic on the all-outcomes determinization (the paper's section 5.2)."""

from math import inf
from typing import NamedTuple

from planner.engines.space import Condition, Operator, Space, State, positions


class Estimate(NamedTuple):
    distance: float
    """0 exactly in goal states, and infinite only in states without a weak solution."""
    helpful: tuple[Operator, ...] = ()


DEAD_END = Estimate(inf)


class RelaxedGraph(NamedTuple):
    facts: list[int]
    """The sets F_t of the paper's Figure 5."""
    supporters: dict[int, tuple[Operator, int]]
    """For each bit outside F_0: the operator that reached it first, and that outcome's facts."""


def ff(space: Space, goal: Condition, state: State) -> Estimate:
    graph = relaxed_graph(space, goal, state)
    if graph is None:
        return DEAD_END
    relaxed_plan = _relaxed_plan(graph, goal)
    used = sorted({number for number, _ in relaxed_plan})
    operators = [space.operators[number] for number in used]
    return Estimate(len(relaxed_plan), tuple(each for each in operators if each.pre.holds(state)))


def relaxed_graph(space: Space, goal: Condition, state: State) -> RelaxedGraph | None:
    """None if the goal is out of reach even when variables accumulate their values."""
    graph = RelaxedGraph([state], {})
    candidates = space.operators
    reached = state
    while not goal.holds(reached):
        layer = reached
        woken: set[int] = set()
        for operator in candidates:
            if not operator.pre.holds(layer):
                continue
            for _, sets in operator.effects:
                if new := sets & ~reached:
                    reached |= new
                    for position in positions(new):
                        graph.supporters[position] = operator, sets
                        woken.update(space.readers[position])
        if reached == layer:
            return None
        graph.facts.append(reached)
        candidates = [space.operators[number] for number in sorted(woken)]
    return graph


def _relaxed_plan(graph: RelaxedGraph, goal: Condition) -> set[tuple[int, int]]:
    """Chains back from the goal. An outcome is an operator's number and the facts that it sets."""
    plan = set()
    subgoals = _support(goal, graph.facts)
    for time in range(len(graph.facts) - 1, 0, -1):
        due = subgoals & graph.facts[time] & ~graph.facts[time - 1]
        while due:
            operator, sets = graph.supporters[(due & -due).bit_length() - 1]
            plan.add((operator.number, sets))
            due &= ~sets
            subgoals |= _support(operator.pre, graph.facts)
    return plan


def _support(condition: Condition, layers: list[int]) -> int:
    """Facts that satisfy the condition, choosing in each clause what is reached earliest."""
    facts = condition.required
    for bits, alternatives in condition.clauses:
        for layer in layers:
            if found := layer & bits:
                facts |= found & -found
                break
            if satisfied := [each for each in alternatives if each.holds(layer)]:
                facts |= _support(satisfied[0], layers)
                break
    return facts
