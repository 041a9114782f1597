"""Which variables are written before a marking and read after it, and so which starts count."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from heapq import heapify, heappop, heappush

from planner.budget import Budget
from planner.conformance.diagram import Fragment, Node
from planner.conformance.game import members
from planner.conformance.net import DOUBT, Transition, gave_up
from planner.conformance.runs import Runs
from planner.conformance.states import ON
from planner.formula import Fact


class DataFlow:
    """Only the graph's tracked variables count. Sets of them are the bits of integers.

    `believed` has the start facts of each step that are taken on trust: the user chose them, and
    nothing that can come before writes their variable, or assumes another value for it.
    """

    def __init__(
        self, runs: Runs, consults: Callable[[Transition], Iterable[str]], budget: Budget
    ) -> None:
        self._runs = runs
        self._budget = budget
        self._numbers: dict[Hashable, int] = {}
        self._named: list[str] = []
        self._assumed: defaultdict[str, set[Fact]] = defaultdict(set)
        for fact in (fact for transition in runs.fired_at for fact in transition.assumes):
            self._assumed[fact.variable].add(fact)
        writes = {t: self._bits([*t.sets, *t.assumes]) for t in runs.fired_at}
        self._written = self._spread(forward=True, adds=writes, removes={})
        self.believed = self._believed()
        self._changes = {each: self._changes_of(each) for each in runs.fired_at}
        reads = {each: self._bits(self._reads(each, consults)) for each in runs.fired_at}
        kills = {t: self._bits(self._changes[t]) for t in runs.fired_at if not t.draft}
        self._live = self._spread(forward=False, adds=reads, removes=kills)

    def is_written(self, key: str, markings: Iterable[int]) -> bool:
        """Whether a step before one of the markings may write or assume the variable."""
        bit = self._bits([key, *self._assumed[key]])
        return any(self._written[marking] & bit for marking in markings)

    def is_live(self, key: str, marking: int) -> bool:
        """Whether a run from the marking may read the value that the variable has there."""
        return key == DOUBT.variable or bool(self._live[marking] & self._bits([key]))

    def is_spent(self, marking: int) -> bool:
        """Whether no run from the marking reads any variable."""
        return not self._live[marking]

    def forgotten(self, source: int, target: int) -> list[str]:
        """The variables that are live at one marking, and no longer at the next."""
        return [self._named[number] for number in members(self._live[source] & ~self._live[target])]

    def lasting(self, transition: Transition, target: int) -> dict[str, str]:
        """The values that the transition gives, of those that are read later."""
        changes = self._changes[transition].items()
        return {key: value for key, value in changes if self.is_live(key, target)}

    def _believed(self) -> dict[Node | Fragment, list[Fact]]:
        entries: defaultdict[Node | Fragment, list[int]] = defaultdict(list)
        chosen = {}
        for transition, markings in self._runs.fired_at.items():
            if transition.assumes and transition.check:
                entries[transition.check.owner] += markings
                chosen[transition.check.owner] = transition.assumes
        believed = {}
        for owner, markings in entries.items():
            written = 0
            for marking in markings:
                written |= self._written[marking]
            believed[owner] = [
                fact
                for fact in chosen[owner]
                if fact.variable in self._runs.tracked
                and not written
                & self._bits([fact.variable, *self._assumed[fact.variable] - {fact}])
            ]
        return believed

    def _changes_of(self, transition: Transition) -> dict[str, str]:
        check = transition.check
        believed = self.believed[check.owner] if transition.assumes and check else ()
        excuses = {gave_up(owner).variable: ON for owner in transition.gives_up}
        return {**dict(believed), **transition.sets, **excuses}

    def _reads(
        self, transition: Transition, consults: Callable[[Transition], Iterable[str]]
    ) -> list[str]:
        excuse = transition.check.excuse if transition.check else None
        return [
            *transition.reads & self._runs.tracked,
            *([excuse.variable] if excuse else ()),
            *(consults(transition) if transition.draft else ()),
        ]

    def _bits(self, things: Iterable[Hashable]) -> int:
        mask = 0
        for thing in things:
            if thing not in self._numbers:
                self._numbers[thing] = len(self._named)
                self._named.append(str(thing))
            mask |= 1 << self._numbers[thing]
        return mask

    def _spread(
        self, forward: bool, adds: dict[Transition, int], removes: dict[Transition, int]
    ) -> Sequence[int]:
        """For each marking, what the transitions on some run to it, or from it, add and leave."""
        runs, sign = self._runs, 1 if forward else -1
        masks = [0] * len(runs.markings)
        queue = [(sign * rank, marking) for marking, rank in enumerate(runs.rank)]
        heapify(queue)
        queued = set(range(len(masks)))
        while queue:
            self._budget.check()
            queued.remove(here := heappop(queue)[1])
            edges = runs.out[here] if forward else ((t, n) for n, t in runs.into[here])
            for transition, there in edges:
                mask = masks[there] | masks[here] & ~removes.get(transition, 0) | adds[transition]
                if mask != masks[there]:
                    masks[there] = mask
                    if there not in queued:
                        queued.add(there)
                        heappush(queue, (sign * runs.rank[there], there))
        return masks
