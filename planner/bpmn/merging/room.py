"""Recognizing that a side pulled the drawing apart to put something in."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Point
from planner.bpmn.merging import schema
from planner.bpmn.merging.groups import linked_groups
from planner.bpmn.merging.tree import Key, Tree


def boxes_in(tree: Tree, plane: Key) -> dict[Key, Box]:
    """By the id of the element."""
    drawings = [tree[key] for key in tree[plane].children] if plane in tree else []
    return {
        node.reference("bpmnElement"): node.box
        for node in reversed(drawings)
        if node.box and node.reference("bpmnElement") in tree
    }


@dataclass(frozen=True)
class Insertion:
    """Shapes that a side added, and that stay together."""

    shapes: list[Key]
    anchor: Key
    """The shape that they replace, or else the nearest of those that were there before."""


class PlaneEdit:
    """What one side did to one plane."""

    def __init__(self, base: Tree, side: Tree, plane: Key) -> None:
        self.base, self.side = base, side
        self.before, self.after = boxes_in(base, plane), boxes_in(side, plane)
        self.added = [key for key in self.after if key not in self.before]

    def shift_of(self, key: Key) -> Point:
        if key in self.before and key in self.after:
            return self.after[key].corner.minus(self.before[key].corner)
        return Point()

    @cached_property
    def made_room(self) -> bool:
        if not self.added:
            return False
        return bool(self._replaced) or any(map(self._pulled_apart, (0, 1)))

    def insertions(self) -> Iterator[Insertion]:
        new = [key for key in self.side if key not in self.base and self.side[key].says_something]
        added = set(self.added)
        for group in linked_groups(self.side, new):
            shapes = [key for key in group if key in added]
            if shapes and (anchor := self._anchor(shapes)):
                yield Insertion(shapes, anchor)

    def _anchor(self, shapes: list[Key]) -> Key | None:
        for key in shapes:
            if key in self._replaced:
                return self._replaced[key]
            if (host := self.side[key].reference("attachedToRef")) in self.before:
                return host
        centre = self.after[shapes[0]].centre
        return min(
            self._kept, key=lambda key: self.after[key].centre.distance(centre), default=None
        )

    @cached_property
    def _kept(self) -> list[Key]:
        kept = (key for key in self.after if key in self.before)
        return [key for key in kept if self.side[key].tag not in v.FRAMES]

    @cached_property
    def _replaced(self) -> dict[Key, Key]:
        """For a new shape, the old one whose flow it took over, or that became its sub-process."""
        replaced = {}
        for key in self.added:
            parent = self.side[key].parent
            if parent in self.before and self.base[parent].tag != self.side[parent].tag:
                replaced[key] = parent
        for key, node in self.side.items():
            if node.tag == v.FLOW and key in self.base:
                for end in schema.ENDS:
                    old, new = self.base[key].reference(end), node.reference(end)
                    if old in self.before and old not in self.after and new not in self.before:
                        replaced[new] = old
        return replaced

    def _pulled_apart(self, axis: int) -> bool:
        """Whether all the shapes beyond some line, and only those, moved away from it as one."""
        places = sorted(
            (self.before[key].centre[axis], self.shift_of(key)[axis]) for key in self._kept
        )
        shifts = [shift for _, shift in places]
        moved = len(shifts) - shifts.count(0)
        return moved > 1 and len(set(shifts)) == 2 and 0 in shifts and shifts == sorted(shifts)
