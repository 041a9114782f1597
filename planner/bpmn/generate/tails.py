"""Joins branches that end in the same step once independent steps have changed places.

Every rewrite only lets a step fall behind steps that need not follow it. So each way through the
plan keeps its actions, outcomes and final statuses, and the process loses a task.
"""

from collections import defaultdict

from planner.bpmn.generate.blocks import Block, Run
from planner.bpmn.generate.runs import fuse, in_order, redirect


def join_tails(first: Run) -> bool:
    """Rewrite the runs that follow `first`, and say whether anything changed."""
    changed = False
    while True:
        entries: defaultdict[Run, list[Run]] = defaultdict(list)
        for run in in_order(first):
            if len(run.exits) == 1:
                entries[next(iter(run.exits))].append(run)
        moved = [_share_last_blocks(ending, join) for join, ending in entries.items()]
        if not any(moved):
            return changed
        changed = True
        _drop_needless_gateways(first)


def _share_last_blocks(ending: list[Run], join: Run) -> bool:
    """Move blocks that several of the runs can end in to new runs before their join."""
    if len(ending) < 2:
        return False
    holders: defaultdict[Block, list[tuple[Run, int]]] = defaultdict(list)
    for run in ending:
        for place in _possible_lasts(run.blocks):
            holders[run.blocks[place]].append((run, place))
    moved = False
    for block in sorted(holders, key=lambda block: -len(holders[block])):
        places = {run: place for run, place in holders[block] if join in run.exits}
        if len(places) > 1:
            shared = Run([block], {join: ()})
            for run, place in places.items():
                del run.blocks[place]
                run.exits = {shared: ()}
            moved = True
    return moved


def _possible_lasts(blocks: list[Block]) -> list[int]:
    """Nothing falls behind a red step: the failure is hopeless after it, but may not be before."""
    places = []
    read: set[str] = set()
    written: set[str] = set()
    for place, block in reversed(list(enumerate(blocks))):
        if read.isdisjoint(block.writes) and written.isdisjoint(block.reads | block.writes):
            places.append(place)
        if block.may_fail:
            break
        read |= block.reads
        written |= block.writes
    return places[::-1]


def _drop_needless_gateways(first: Run) -> None:
    for run in reversed(in_order(first)):
        redirect(run, [_past_empty_runs(target) for target in run.exits])
    fuse(first)


def _past_empty_runs(run: Run) -> Run:
    while run.exits and not run.blocks:
        (run,) = run.exits
    return run
