"""Points and boxes. The y axis points down."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Point:
    x: float = 0
    y: float = 0

    def __add__(self, other: "Point") -> "Point":
        return Point(self.x + other.x, self.y + other.y)

    def __sub__(self, other: "Point") -> "Point":
        return Point(self.x - other.x, self.y - other.y)

    def distance(self, other: "Point") -> float:
        return abs(self.x - other.x) + abs(self.y - other.y)


Line: TypeAlias = tuple[Point, ...]


@dataclass(frozen=True)
class Box:
    corner: Point
    size: Point

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        xs, ys = zip(*((point.x, point.y) for point in points), strict=True)
        return cls(Point(min(xs), min(ys)), Point(max(xs) - min(xs), max(ys) - min(ys)))

    @classmethod
    def covering(cls, boxes: Iterable["Box"]) -> "Box":
        return cls.around(corner for box in boxes for corner in (box.corner, box.far_corner))

    @property
    def far_corner(self) -> Point:
        return self.corner + self.size

    @property
    def centre(self) -> Point:
        return self.corner + Point(self.size.x / 2, self.size.y / 2)

    def shifted(self, shift: Point) -> "Box":
        return Box(self.corner + shift, self.size)

    def holds(self, other: "Box") -> bool:
        near, far = other.corner - self.corner, self.far_corner - other.far_corner
        return min(near.x, near.y, far.x, far.y) >= 0

    def overlaps(self, other: "Box", margin: float = 0) -> bool:
        return (
            -self.size.x - margin < self.corner.x - other.corner.x < other.size.x + margin
            and -self.size.y - margin < self.corner.y - other.corner.y < other.size.y + margin
        )
