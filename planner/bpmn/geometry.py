"""Points, boxes and lines, in pixels. The y axis points down."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple, TypeAlias


class Point(NamedTuple):
    """A place, or the way from one place to another."""

    x: float = 0
    y: float = 0

    def plus(self, other: "Point") -> "Point":
        return Point(self.x + other.x, self.y + other.y)

    def minus(self, other: "Point") -> "Point":
        return Point(self.x - other.x, self.y - other.y)

    def distance(self, other: "Point") -> float:
        """Along level and upright lines."""
        return abs(self.x - other.x) + abs(self.y - other.y)


RIGHT, DOWN, LEFT, UP = Point(1, 0), Point(0, 1), Point(-1, 0), Point(0, -1)

Line: TypeAlias = tuple[Point, ...]


class Size(NamedTuple):
    width: float
    height: float


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @classmethod
    def between(cls, one: Point, other: Point) -> "Box":
        (x1, y1), (x2, y2) = one, other
        return cls(x1 if x1 < x2 else x2, y1 if y1 < y2 else y2, abs(x2 - x1), abs(y2 - y1))

    @classmethod
    def covering(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(
            *((box.x, box.y, box.right, box.bottom) for box in boxes), strict=True
        )
        return cls.between(Point(min(lefts), min(tops)), Point(max(rights), max(bottoms)))

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def corner(self) -> Point:
        return Point(self.x, self.y)

    @property
    def size(self) -> Size:
        return Size(self.width, self.height)

    @property
    def centre(self) -> Point:
        """A whole number of pixels from the corner."""
        return Point(self.x + self.width // 2, self.y + self.height // 2)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.x + dx, self.y + dy, self.width, self.height)

    def grown(self, margin: float) -> "Box":
        x, y, width, height = self
        return Box(x - margin, y - margin, width + 2 * margin, height + 2 * margin)

    def meets(self, other: "Box") -> bool:
        """Touching is not meeting."""
        (x, y, width, height), (left, top, across, down) = self, other
        return x < left + across and left < x + width and y < top + down and top < y + height

    def holds(self, other: "Box") -> bool:
        (x, y, width, height), (left, top, across, down) = self, other
        return x <= left and y <= top and left + across <= x + width and top + down <= y + height


def segments(line: Line) -> Iterator[Box]:
    """The box of each straight piece."""
    return (Box.between(start, end) for start, end in pairwise(line))
