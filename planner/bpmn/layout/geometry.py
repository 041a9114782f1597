"""What the layout takes and gives, in pixels. The y axis points down."""

from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[int, int]


class Size(NamedTuple):
    width: int
    height: int


class Box(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @classmethod
    def between(cls, one: Point, other: Point) -> "Box":
        (x1, y1), (x2, y2) = one, other
        return cls(min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1))

    @property
    def right(self) -> int:
        return self.x + self.width

    @property
    def bottom(self) -> int:
        return self.y + self.height

    @property
    def centre(self) -> Point:
        return self.x + self.width // 2, self.y + self.height // 2

    def moved(self, dx: int, dy: int) -> "Box":
        return Box(self.x + dx, self.y + dy, self.width, self.height)

    def grown(self, margin: int) -> "Box":
        x, y, width, height = self
        return Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin)

    def joined(self, other: "Box") -> "Box":
        corner = min(self.x, other.x), min(self.y, other.y)
        return Box.between(corner, (max(self.right, other.right), max(self.bottom, other.bottom)))

    def meets(self, other: "Box") -> bool:
        """Touching is not meeting."""
        (x, y, width, height), (left, top, across, down) = self, other
        return x < left + across and left < x + width and y < top + down and top < y + height

    def holds(self, other: "Box") -> bool:
        return self.joined(other) == self


class Node(NamedTuple):
    size: Size
    label: Size | None = None
    """A label outside the node."""
    label_above: bool = False
    """Where the label goes if no edge is in its way."""


class Edge(NamedTuple):
    """`source` and `target` are positions in the list of nodes."""

    source: int
    target: int
    label: Size | None = None
    aside: bool = False
    """Whether it leads off the main path, however long the way is that it starts."""


class PlacedNode(NamedTuple):
    box: Box
    label: Box | None


class Route(NamedTuple):
    points: list[Point]
    label: Box | None


class Layout(NamedTuple):
    """Nodes and edges in the order in which they were given."""

    nodes: list[PlacedNode]
    edges: list[Route]
