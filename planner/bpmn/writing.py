"""The pieces of XML that generated, mended and merged documents write alike."""

from collections.abc import Iterable

from lxml import etree

from planner.bpmn.layout.geometry import Box, Point
from planner.bpmn.vocabulary import BOUNDS, WAYPOINT, Element


def xml_text(root: Element) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{etree.tostring(root, encoding="unicode")}\n'


def write_bounds(parent: Element, box: Box) -> None:
    x, y, width, height = map(str, box)
    etree.SubElement(parent, BOUNDS, x=x, y=y, width=width, height=height)


def write_waypoints(edge: Element, points: Iterable[Point]) -> None:
    for x, y in points:
        etree.SubElement(edge, WAYPOINT, x=str(x), y=str(y))
