"""Runs a plan on a whole set of states at once."""

from collections import defaultdict
from collections.abc import Sequence
from heapq import heappop, heappush

from planner.conformance.states import States, StateSets
from planner.formula import And, Formula
from planner.plan import FAIL, STOP, Next, Part


def goal_states(sets: StateSets, parts: Sequence[Part], states: States) -> States:
    """Those in which the plan stops at its goal."""
    for part in parts:
        states = _arrivals(sets, part, states)[STOP]
    return states


def runnable(
    sets: StateSets, parts: Sequence[Part], goal: tuple[Formula, ...], states: States
) -> States:
    """Those from which each step of the plan can be taken, and each stop is at the goal."""
    arrivals, later = [], states
    for part in parts:
        arrivals.append(_arrivals(sets, part, later))
        later = arrivals[-1][STOP]
    bad = sets.difference(later, sets.where(later, And(goal)))
    for part, at in reversed(list(zip(parts, arrivals, strict=True))):
        bad = _doomed(sets, part, at, bad)
    return sets.difference(states, bad)


def _arrivals(sets: StateSets, part: Part, states: States) -> defaultdict[Next, States]:
    """The states at each node and leaf. Runs end at a step that cannot be taken."""
    places = {index: place for place, index in enumerate(part.order)}
    at: defaultdict[Next, States] = defaultdict(int, {part.root: states})
    queue, queued = [0], {0}
    while queue:
        queued.remove(place := heappop(queue))
        node = part.nodes[index := part.order[place]]
        ready = sets.where(at[index], node.action.pre)
        for outcome, child in zip(node.action.outcomes, node.next, strict=True):
            if child == FAIL:
                continue
            before, at[child] = at[child], sets.union(at[child], sets.assign(ready, dict(outcome)))
            if isinstance(child, int) and at[child] != before and places[child] not in queued:
                queued.add(places[child])
                heappush(queue, places[child])
    return at


def _doomed(sets: StateSets, part: Part, at: defaultdict[Next, States], at_stop: States) -> States:
    """The states at the root from which some run takes a step wrongly, or stops in `at_stop`."""
    bad: defaultdict[Next, States] = defaultdict(int, {STOP: at_stop})
    changed = True
    while changed:
        changed = False
        for index in reversed(part.order):
            node, states = part.nodes[index], at[index]
            found = sets.difference(states, sets.where(states, node.action.pre))
            for outcome, child in zip(node.action.outcomes, node.next, strict=True):
                if bad[child]:
                    found = sets.union(found, sets.origins(states, dict(outcome), bad[child]))
            changed |= part.loops and found != bad[index]
            bad[index] = found
    return bad[part.root]
