"""Plans: action trees (the paper's section 4.2), stored with equal subtrees once."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Final, Literal, TypeAlias

from planner.model import Action

STOP: Final = "STOP"
FAIL: Final = "FAIL"

Next: TypeAlias = int | Literal["STOP", "FAIL"]
"""What follows an outcome: the index of a node, or a leaf."""


@dataclass(frozen=True)
class Node:
    action: Action
    next: tuple[Next, ...]
    """One entry for each outcome of the action, in the model's order."""


@dataclass(frozen=True)
class Part:
    """One action tree. No part of a plan writes a variable that another reads or writes."""

    nodes: tuple[Node, ...]
    root: int = 0

    @property
    def may_fail(self) -> bool:
        return any(FAIL in node.next for node in self.nodes)


class PartBuilder:
    """Builds an action tree from its leaves up, and stores equal subtrees once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.failing: set[Next] = {FAIL}
        """The subtrees that hold a FAIL."""
        self._indexes: dict[Node, int] = {}

    def add(self, action: Action, following: Iterable[Next]) -> int:
        node = Node(action, tuple(following))
        index = self._indexes.setdefault(node, len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append(node)
            if not self.failing.isdisjoint(node.next):
                self.failing.add(index)
        return index

    def subtrees(self, root: int) -> list[int]:
        """The nodes of a tree, each after all that follow it, and so the root last."""
        used = {root}
        for index in range(root, -1, -1):
            if index in used:
                used.update(child for child in self.nodes[index].next if isinstance(child, int))
        return sorted(used)

    def part(self, root: int) -> Part:
        """The tree under `root`, numbered so that each node stands before all that follow it."""
        order = self.subtrees(root)[::-1]
        renumbered: dict[Next, Next] = {old: new for new, old in enumerate(order)}
        return Part(
            tuple(
                Node(node.action, tuple(renumbered.get(child, child) for child in node.next))
                for node in (self.nodes[index] for index in order)
            )
        )
