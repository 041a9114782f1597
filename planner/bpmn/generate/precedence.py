"""Which blocks of a run must keep their order."""

from collections import defaultdict
from collections.abc import Sequence

from planner.bpmn.generate.blocks import Block


class Precedence:
    """One block waits for an earlier one if either writes what the other reads or writes.

    Blocks are known by their positions. The order is found without trying every pair.
    """

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.before: list[set[int]] = []
        self.after: list[list[int]] = [[] for _ in blocks]
        """The direct neighbours of each block, from which the rest of the order follows."""
        self.earlier: list[int] = []
        """For each block, the bit set of all that must stand before it."""
        writers: dict[str, int] = {}
        readers: defaultdict[str, list[int]] = defaultdict(list)
        for place, block in enumerate(blocks):
            reads, writes = block.reads, block.writes
            before = {writers[variable] for variable in reads | writes if variable in writers}
            for variable in writes:
                before.update(readers.pop(variable, ()))
                writers[variable] = place
            for variable in reads - writes:
                readers[variable].append(place)
            earlier = 0
            for other in before:
                earlier |= self.earlier[other] | 1 << other
                self.after[other].append(place)
            self.before.append(before)
            self.earlier.append(earlier)

    def awaited_by(self, place: int) -> list[int]:
        """The blocks of other objects for which this one waits with no block between them."""
        implied = 0
        for other in self.before[place]:
            implied |= self.earlier[other]
        objects = self.blocks[place].objects
        return [
            other
            for other in self.before[place]
            if not implied >> other & 1 and self.blocks[other].objects != objects
        ]
