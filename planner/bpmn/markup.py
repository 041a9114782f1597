"""The pieces of XML that generated, mended and merged documents have alike."""

from lxml import etree

from planner.bpmn.geometry import Box, Line, Point
from planner.bpmn.vocabulary import BOUNDS, WAYPOINT, Element

_FARTHEST = 1e15
"""Beyond this, a float no longer tells pixels apart."""


def xml_text(root: Element) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{etree.tostring(root, encoding="unicode")}\n'


def read_box(bounds: Element) -> Box:
    """Raises `ValueError` unless it has four numbers in range."""
    return Box(*_numbers(bounds, Box._fields))


def read_point(waypoint: Element) -> Point:
    """Raises `ValueError` unless it has two numbers in range."""
    return Point(*_numbers(waypoint, Point._fields))


def write_bounds(parent: Element, box: Box) -> Element:
    return _write_figure(parent, BOUNDS, box)


def write_waypoints(edge: Element, line: Line) -> list[Element]:
    return [_write_figure(edge, WAYPOINT, point) for point in line]


def _write_figure(parent: Element, tag: str, figure: Box | Point) -> Element:
    written = etree.SubElement(parent, tag)
    for place, name in enumerate(figure._fields):
        written.set(name, f"{figure[place]:.15g}")
    return written


def _numbers(element: Element, names: tuple[str, ...]) -> list[float]:
    numbers = [float(element.get(name, "")) for name in names]
    if not sum(map(abs, numbers)) < _FARTHEST:
        raise ValueError(f"{numbers} are no coordinates")
    return numbers
