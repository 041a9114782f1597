"""Plans: action trees (the paper's section 4.2), stored with equal subtrees once.

With repeatable actions a tree can be endless, and is then stored as a graph with loops.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Final, Literal, TypeAlias

from planner.graphs import reverse_postorder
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

    @property
    def children(self) -> list[int]:
        """The nodes among `next`."""
        return [child for child in self.next if isinstance(child, int)]


@dataclass(frozen=True)
class Part:
    """One action tree. No part of a plan writes a variable that another reads or writes."""

    nodes: tuple[Node, ...]
    root: int = 0

    @property
    def may_fail(self) -> bool:
        return any(FAIL in node.next for node in self.nodes)

    @cached_property
    def order(self) -> list[int]:
        """The nodes that runs reach, each before those that follow it, loops aside."""
        return reverse_postorder(self.root, lambda index: self.nodes[index].children)

    @cached_property
    def entries(self) -> dict[int, list[tuple[int, int]]]:
        """For each node in `order`, the nodes and outcomes that lead to it."""
        entries: dict[int, list[tuple[int, int]]] = {index: [] for index in self.order}
        for index in self.order:
            for outcome, child in enumerate(self.nodes[index].next):
                if isinstance(child, int):
                    entries[child].append((index, outcome))
        return entries

    @cached_property
    def loops(self) -> bool:
        """Whether some outcome leads back."""
        places = {index: place for place, index in enumerate(self.order)}
        return any(
            places[child] <= places[index]
            for index in self.order
            for child in self.nodes[index].children
        )


def minimal_part(nodes: Sequence[Node], root: int) -> Part:
    """The same runs with the fewest nodes, by Moore's refinement, numbered in `Part.order`."""
    reached = Part(tuple(nodes), root).order
    classes = _numbered({index: nodes[index].action for index in reached})
    while True:
        finer = _numbered(
            {index: (classes[index], _renamed(nodes[index], classes).next) for index in reached}
        )
        if finer == classes:
            break
        classes = finer
    merged = {classes[index]: _renamed(nodes[index], classes) for index in reached}
    order = reverse_postorder(classes[root], lambda each: merged[each].children)
    return _part([merged[each] for each in order], order)


def _numbered(keys: dict[int, object]) -> dict[int, int]:
    numbers: dict[object, int] = {}
    return {index: numbers.setdefault(key, len(numbers)) for index, key in keys.items()}


def _renamed(node: Node, numbers: dict[int, int]) -> Node:
    return Node(node.action, tuple(numbers[x] if isinstance(x, int) else x for x in node.next))


def _part(nodes: list[Node], old_indexes: list[int]) -> Part:
    numbers = {old: new for new, old in enumerate(old_indexes)}
    return Part(tuple(_renamed(node, numbers) for node in nodes))


class PartBuilder:
    """Builds an action tree from its leaves up, and stores equal subtrees once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.failing: set[Next] = {FAIL}
        """The subtrees that hold a FAIL."""
        self._indexes: dict[Node, int] = {}
        self._loops = False

    def add(self, action: Action, following: Iterable[Next]) -> int:
        node = Node(action, tuple(following))
        index = self._indexes.setdefault(node, len(self.nodes))
        if index == len(self.nodes):
            self.nodes.append(node)
            if not self.failing.isdisjoint(node.next):
                self.failing.add(index)
        return index

    def reserve(self, action: Action) -> int:
        """An index that a loop can lead back to. `complete` later says what follows it."""
        self._loops = True
        self.nodes.append(Node(action, ()))
        return len(self.nodes) - 1

    def complete(self, index: int, following: Iterable[Next]) -> int:
        self.nodes[index] = Node(self.nodes[index].action, tuple(following))
        return index

    def subtrees(self, root: int) -> list[int]:
        """The nodes of a tree without loops, each after all that follow it."""
        used = {root}
        for index in range(root, -1, -1):
            if index in used:
                used.update(self.nodes[index].children)
        return sorted(used)

    def part(self, root: int) -> Part:
        """The tree under `root`, numbered so that only a loop leads to an earlier node."""
        if self._loops:
            return minimal_part(self.nodes, root)
        order = self.subtrees(root)[::-1]
        return _part([self.nodes[index] for index in order], order)
