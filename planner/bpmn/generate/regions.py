"""Folds each branching region with one way in and one way out into a single block.

A region can then stand beside other blocks, or be the common tail of branches, as a step can.
Inner regions are folded first, and each is as small as it can be.
"""

from collections import defaultdict
from functools import reduce

from planner.bpmn.generate.blocks import Block, Region, Run
from planner.bpmn.generate.runs import in_order
from planner.bpmn.generate.tails import join_tails
from planner.errors import InputError
from planner.graphs import reverse_postorder


def fold_regions(first: Run) -> None:
    """Rewrite the runs from `first` on. Only a split on cases keeps them from becoming one."""
    if first.exits:
        join_tails(first)
        known: dict[object, Region] = {}
        _Folding(first, known)
        while first.exits and join_tails(first):
            _Folding(first, known)


class _Folding:
    def __init__(self, first: Run, known: dict[object, Region]) -> None:
        self._known = known
        """Equal regions are one object."""
        runs = in_order(first)
        self._ranks = {run: rank for rank, run in enumerate(runs)}
        self._sources: defaultdict[Run, set[Run]] = defaultdict(set)
        for run in runs:
            for target in run.exits:
                self._sources[target].add(run)
        self._meeting = _postdominators(runs, self._sources)
        for run in reversed(runs):
            self._fuse(run)
            while run.blocks and (found := self._region_at(run)):
                self._fold(run, *found)
                self._fuse(run)

    def _fuse(self, run: Run) -> None:
        while len(run.exits) == 1 and len(self._sources[following := next(iter(run.exits))]) == 1:
            run.blocks += following.blocks
            run.exits = following.exits
            self._meeting[run] = self._meeting[following]
            for target in run.exits:
                self._sources[target].remove(following)
                self._sources[target].add(run)

    def _region_at(self, head: Run) -> tuple[set[Run], Run] | None:
        """The runs of the smallest region that `head` leads into, and the run after them."""
        rank = self._ranks[head]
        if len(head.exits) < 2 and all(self._ranks[each] < rank for each in self._sources[head]):
            return None
        inside = {head}
        entering: set[Run] = set()
        pending = list(head.exits)
        after = self._meeting[head]
        while after:
            while pending:
                if (run := pending.pop()) is not after and run not in inside:
                    if any(self._ranks[each] < rank for each in (run, *self._sources[run])):
                        return None
                    inside.add(run)
                    entering |= self._sources[run]
                    pending += run.exits
            entering -= inside
            if not entering and (len(inside) > 1 or len(head.exits) > 1):
                return inside, after
            pending, after = [after], self._meeting[after]
        return None

    def _fold(self, head: Run, inside: set[Run], after: Run) -> None:
        """What precedes the split stays outside, unless a way back leads to it."""
        kept = len(head.blocks) - 1 if inside.isdisjoint(self._sources[head]) else 0
        way_in, way_out = Run(head.blocks[kept:], head.exits), Run()
        renamed = {head: way_in, after: way_out}
        for run in (way_in, *(inside - {head})):
            run.exits = {renamed.get(target, target): each for target, each in run.exits.items()}
        head.blocks[kept:] = self._blocks(way_in)
        head.exits = {after: ()}
        self._meeting[head] = after
        self._sources[head] -= inside
        self._sources[after] -= inside
        self._sources[after].add(head)

    def _blocks(self, way_in: Run) -> list[Block]:
        """One region, unless its branches turn out to end in equal regions."""
        runs = in_order(way_in)
        first = Run([], {way_in: ()})
        nested = any(isinstance(block, Region) for run in runs for block in run.blocks)
        if nested and join_tails(first):
            _Folding(first, self._known)
            return first.blocks
        places = {run: place for place, run in enumerate(runs)}
        key = tuple((*run.blocks, _exits_key(run, places)) for run in runs)
        if key not in self._known:
            self._known[key] = Region(runs)
        return [self._known[key]]


def _exits_key(run: Run, places: dict[Run, int]) -> object:
    splits = len(run.exits) > 1
    return tuple((places[target], splits and outcomes) for target, outcomes in run.exits.items())


def _postdominators(runs: list[Run], sources: dict[Run, set[Run]]) -> dict[Run, Run | None]:
    """For each run, the nearest that all ways from it pass (after Cooper, Harvey and Kennedy)."""
    ends = [run for run in runs if not run.exits]
    order = reverse_postorder(ends[0], sources.__getitem__) if ends else []
    if len(order) < len(runs):
        raise InputError("the plan has a step from which no run reaches the goal")
    ranks = {run: rank for rank, run in enumerate(order)}
    nearest = {0: 0}

    def meet(one: int, other: int) -> int:
        while one != other:
            one, other = min(one, other), nearest[max(one, other)]
        return one

    changed = True
    while changed:
        changed = False
        for rank, run in enumerate(order[1:], 1):
            common = reduce(meet, (ranks[each] for each in run.exits if ranks[each] in nearest))
            changed |= nearest.get(rank) != common
            nearest[rank] = common
    return {run: order[nearest[rank]] if rank else None for run, rank in ranks.items()}
