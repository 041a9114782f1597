"""The store of binary decision diagrams, and the bound on its memory."""

import gc
from collections import OrderedDict
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from oxidd.bcdd import BCDDManager
from oxidd.util import DDMemoryError

from planner.budget import Budget, CutOff
from planner.engines.symbolic.encoding import Encoding
from planner.engines.symbolic.layers import Reach
from planner.split import Subtask

MAX_NODES = 1 << 21
APPLY_CACHE_ENTRIES = 1 << 16
CACHED_SUBTASKS = 512


class Diagrams:
    """One manager for all subtasks: each numbers its bits from 0, and none mixes with another."""

    def __init__(self) -> None:
        self._collect_at = MAX_NODES // 4
        self._cache: OrderedDict[object, Reach] = OrderedDict()

    @cached_property
    def _manager(self) -> BCDDManager:
        # Made on first use: a manager's threads would not survive a worker's fork.
        return BCDDManager(MAX_NODES, APPLY_CACHE_ENTRIES, 1)

    def reach(self, subtask: Subtask, budget: Budget) -> Reach:
        """Subtasks that differ only in their goal share their encoding and reachable states."""
        key = subtask.start, subtask.actions
        if key in self._cache:
            self._cache.move_to_end(key)
        else:
            self._cache[key] = Reach(Encoding(self._manager, subtask, budget))
            if len(self._cache) > CACHED_SUBTASKS:
                self._cache.popitem(last=False)
        return self._cache[key]

    def collect_garbage(self) -> None:
        """Call between operations. The manager's own collection starts too late to avoid errors."""
        if self._manager.approx_num_inner_nodes() < self._collect_at:
            return
        if self._collect_at == 0:
            # The traceback of the last overflow still refers to the diagrams that caused it.
            gc.collect()
        self._manager.gc()
        live = self._manager.num_inner_nodes()
        if live > MAX_NODES * 2 // 3:
            raise CutOff("memory")
        self._collect_at = live + MAX_NODES // 4

    @contextmanager
    def bounded(self) -> Iterator[None]:
        """Turns a full store into a cut-off, and makes room for the next subtask."""
        try:
            yield
        except (CutOff, DDMemoryError) as error:
            if isinstance(error, CutOff) and error.resource == "time":
                raise
            self._cache.clear()
            self._collect_at = 0
            raise CutOff("memory") from None
