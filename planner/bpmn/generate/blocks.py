"""What a process is built from: steps, and branching regions that count as one step."""

from dataclasses import dataclass, field
from typing import TypeAlias

from planner.model import Action


@dataclass(frozen=True, slots=True)
class Step:
    """An action at one place in a plan, and its outcomes that cannot reach the goal from there."""

    action: Action
    fails: tuple[int, ...] = ()

    @property
    def reads(self) -> frozenset[str]:
        return self.action.reads

    @property
    def writes(self) -> frozenset[str]:
        return self.action.writes

    @property
    def may_fail(self) -> bool:
        return bool(self.fails)

    @property
    def objects(self) -> frozenset[str]:
        return frozenset([self.action.object])

    @property
    def length(self) -> int:
        return 1


@dataclass(eq=False, slots=True)
class Run:
    """Blocks that are always taken together. Only the first run and the last may have none."""

    blocks: list["Block"] = field(default_factory=list)
    exits: dict["Run", tuple[int, ...]] = field(default_factory=dict)
    """The runs that may follow. If there are several, each has the outcomes of the last block that
    lead to it. A first run without blocks has the numbers of cases in their place."""

    @property
    def deciding(self) -> Step:
        """The step whose outcome chooses among several exits."""
        step = self.blocks[-1]
        assert isinstance(step, Step)
        return step


class Region:
    """Runs with splits or loops among them, which have one way in and one way out.

    The first run is the way in. The way out is an empty run, the only one without exits.
    """

    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        """Each stands before those that follow it, ways back aside."""
        blocks = [block for run in runs for block in run.blocks]
        self.reads: frozenset[str] = frozenset().union(*(each.reads for each in blocks))
        self.writes: frozenset[str] = frozenset().union(*(each.writes for each in blocks))
        self.objects: frozenset[str] = frozenset().union(*(each.objects for each in blocks))
        self.may_fail: bool = any(each.may_fail for each in blocks)
        lengths: dict[Run, int] = {}
        for run in reversed(runs):
            onward = max((lengths.get(target, 0) for target in run.exits), default=0)
            lengths[run] = onward + sum(each.length for each in run.blocks)
        self.length: int = lengths[runs[0]]
        """The number of steps on the longest way through."""


Block: TypeAlias = Step | Region
