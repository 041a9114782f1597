"""Joins branches that end in the same step once independent steps have changed places.

Every rewrite only lets a step fall behind steps that need not follow it. So each way through the
plan keeps its actions, outcomes and final statuses, and the process loses a task.
"""

from collections import defaultdict
from functools import reduce
from operator import or_

from planner.bpmn.precedence import earlier_steps
from planner.bpmn.process import Step
from planner.bpmn.runs import Run, fuse, in_order


def join_tails(first: Run) -> None:
    """Rewrite the runs that follow `first`."""
    while True:
        runs = in_order(first)
        entries: defaultdict[Run, list[Run]] = defaultdict(list)
        for run in runs:
            if len(run.exits) == 1:
                entries[next(iter(run.exits))].append(run)
        moved = [_share_last_steps(ending, join) for join, ending in entries.items()]
        if not any(moved):
            return
        _drop_needless_gateways(first)


def _share_last_steps(ending: list[Run], join: Run) -> bool:
    """Move steps that several of the runs can end in to new runs before their join."""
    if len(ending) < 2:
        return False
    holders: defaultdict[Step, list[tuple[Run, int]]] = defaultdict(list)
    for run in ending:
        for place in _possible_lasts(run.steps):
            holders[run.steps[place]].append((run, place))
    moved = False
    for step in sorted(holders, key=lambda step: -len(holders[step])):
        places = {run: place for run, place in holders[step] if join in run.exits}
        if len(places) > 1:
            shared = Run([step], {join: ()})
            for run, place in places.items():
                del run.steps[place]
                run.exits = {shared: ()}
            moved = True
    return moved


def _possible_lasts(steps: list[Step]) -> list[int]:
    """No step falls behind a red one: the failure is hopeless after it, but may not be before."""
    followed = reduce(or_, earlier_steps(steps), 0)
    last_red = max((place for place, step in enumerate(steps) if step.fails), default=0)
    return [place for place in range(last_red, len(steps)) if not followed >> place & 1]


def _drop_needless_gateways(first: Run) -> None:
    for run in reversed(in_order(first)):
        exits: dict[Run, tuple[int, ...]] = {}
        for target, outcomes in run.exits.items():
            reached = target if target.steps else next(iter(target.exits), target)
            exits[reached] = tuple(sorted(exits.get(reached, ()) + outcomes))
        run.exits = exits
    fuse(first)
