"""What the runs of a plan have written by the time that they reach a node."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from itertools import product
from typing import TypeAlias

from planner.budget import Budget, CutOff
from planner.formula import Statuses
from planner.model import Action
from planner.plan import Next, Part

MAX_PARTIAL_STATES = 300_000
USED, UNUSED = "used", "unused"

Leaf: TypeAlias = tuple[int, int]
"""The index of a node, and the number of its outcome."""
Cell: TypeAlias = Hashable
"""Whatever has one value at a time: a variable's key, or a once-only action, which is `USED`."""
Cells: TypeAlias = Mapping[Cell, str]
_Partial: TypeAlias = tuple[str | None, ...]


class Runs:
    """The runs of one part, however many ways lead through it.

    An outcome does not depend on the statuses before it. So one pass finds the values that each
    cell can have at each node. Which of them go together is found by walking back from the node,
    only as far as more than one cell is in doubt.
    """

    def __init__(
        self,
        part: Part,
        start: Callable[[Cell], str],
        writes: Callable[[Action, int], Cells],
        budget: Budget,
    ) -> None:
        self.part = part
        self._start = start
        self._budget = budget
        self._writes = {
            (index, outcome): writes(part.nodes[index].action, outcome)
            for index in part.order
            for outcome in range(len(part.nodes[index].next))
        }
        self._bits: dict[Cell, dict[str, int]] = defaultdict(dict)
        written = [each for cells in self._writes.values() for each in cells.items()]
        initial = dict.fromkeys((cell, start(cell)) for cell, _ in written)
        for position, (cell, value) in enumerate(initial | dict.fromkeys(written)):
            self._bits[cell][value] = 1 << position
        self._possible = defaultdict(int, {part.root: (1 << len(initial)) - 1})
        while self._spread() and part.loops:
            pass

    @classmethod
    def of_statuses(cls, part: Part, start: Callable[[str], str], budget: Budget) -> "Runs":
        """Tracks the variables, and the use of once-only actions."""

        def writes(action: Action, outcome: int) -> Cells:
            cells: dict[Cell, str] = {action: USED} if action.once_only else {}
            cells.update(action.outcomes[outcome])
            return cells

        return cls(part, lambda x: start(x) if isinstance(x, str) else UNUSED, writes, budget)

    @staticmethod
    def statuses(cells: Cells) -> Statuses:
        return {cell: value for cell, value in cells.items() if isinstance(cell, str)}

    def written(self, index: int, outcome: int) -> Cells:
        return self._writes[index, outcome]

    def values(self, index: int, cell: Cell, outcome: int | None = None) -> list[str]:
        """The values that the cell can have at the node, or after one of its outcomes."""
        if outcome is not None and cell in self._writes[index, outcome]:
            return [self._writes[index, outcome][cell]]
        if cell not in self._bits:
            return [self._start(cell)]
        return [value for value, bit in self._bits[cell].items() if self._possible[index] & bit]

    def states(
        self, cells: Iterable[Cell], index: int, outcome: int | None = None
    ) -> Iterator[Cells]:
        """The values that the cells can have together at the node, or after one of its outcomes."""
        names = tuple(cells)
        after = {} if outcome is None else self._writes[index, outcome]
        found = set()
        for state in self._walk_back(names, index, tuple(map(after.get, names))):
            if state not in found:
                found.add(state)
                yield dict(zip(names, state, strict=True))

    def _walk_back(
        self, cells: tuple[Cell, ...], index: int, known: _Partial
    ) -> Iterator[tuple[str, ...]]:
        pending = [(index, known)]
        seen = set(pending)
        while pending:
            self._budget.check()
            if len(seen) > MAX_PARTIAL_STATES:
                raise CutOff("memory")
            index, known = pending.pop()
            choices = [
                self.values(index, cell) if value is None else [value]
                for cell, value in zip(cells, known, strict=True)
            ]
            if sum(len(each) > 1 for each in choices) <= 1:
                yield from product(*choices)
                continue
            settled = [each[0] if len(each) == 1 else None for each in choices]
            pairs = list(zip(cells, settled, strict=True))
            if index == self.part.root:
                yield tuple(value or self._start(cell) for cell, value in pairs)
            for entry in self.part.entries[index]:
                written = self._writes[entry]
                earlier = entry[0], tuple(value or written.get(cell) for cell, value in pairs)
                if earlier not in seen:
                    seen.add(earlier)
                    pending.append(earlier)

    def _spread(self) -> bool:
        """Passes the possible values along each edge once, and says whether any were new."""
        grown = False
        for index in self.part.order:
            self._budget.check()
            for outcome, child in enumerate(self.part.nodes[index].next):
                if isinstance(child, int):
                    possible = self._possible[index]
                    for cell, value in self._writes[index, outcome].items():
                        bits = self._bits[cell]
                        possible = possible & ~sum(bits.values()) | bits[value]
                    grown |= bool(possible & ~self._possible[child])
                    self._possible[child] |= possible
        return grown


def leaves(part: Part, kind: Next) -> list[Leaf]:
    return [
        (index, outcome)
        for index in part.order
        for outcome, child in enumerate(part.nodes[index].next)
        if child == kind
    ]


def variables_in(part: Part) -> list[str]:
    return sorted(set().union(*(node.action.reads | node.action.writes for node in part.nodes)))


def node_name(part: Part, index: int) -> str:
    return f"node {index} ({part.nodes[index].action.name})"


def leaf_name(part: Part, leaf: Leaf) -> str:
    return f"outcome {leaf[1]} of {node_name(part, leaf[0])}"
