"""Draws a flowchart from top to bottom, in the plain SVG that browsers and Word show alike.

The layout runs from left to right, so it is given every size, and gives every place, transposed.
"""

import math
from enum import Enum, auto
from typing import NamedTuple

from lxml import etree

from planner.bpmn import layout
from planner.bpmn.geometry import Box, Line, Point, Size, segments
from planner.bpmn.text import text_lines, text_size
from planner.handbook.document import printable

FONT_SIZE, _SMALL = 13, 12
INK, MUTED, ACCENT, RED = "#1b2130", "#5a6376", "#2457d6", "#b42318"
_RED_SOFT, _ACCENT_SOFT, _PAPER = "#fef1f0", "#edf2fe", "#ffffff"
_FONTS = "Arial, Helvetica, 'Liberation Sans', 'Noto Sans', 'DejaVu Sans', sans-serif"
_SVG = "http://www.w3.org/2000/svg"
_LEADING = 15
_TASK_WIDTH, _LABEL_WIDTH, _PADDING, _MARGIN = 170, 104, 7, 10
_MOST_LINES = 4


class Shape(Enum):
    TASK = auto()
    GROUP = auto()
    GATEWAY = auto()
    START = auto()
    EVENT = auto()
    END = auto()
    STOP = auto()
    CONNECTOR = auto()


class Figure(NamedTuple):
    shape: Shape
    name: str
    number: str = ""
    who: str = ""
    red: bool = False
    mark: str = ""


class Arrow(NamedTuple):
    """`source` and `target` are positions in the list of figures."""

    source: int
    target: int
    label: str = ""
    failure: bool = False
    aside: bool = False


def draw(figures: list[Figure], arrows: list[Arrow]) -> tuple[str, Size]:
    nodes = [
        layout.Node(_turned(_size(each)), _label_size(_outer_label(each)), label_above=True)
        for each in figures
    ]
    edges = [layout.Edge(a.source, a.target, _label_size(a.label), a.aside) for a in arrows]
    placed = layout.lay_out(nodes, edges, compact=True)
    canvas = _Canvas()
    # Where two flows share a line, the usual one is drawn over that of a failure.
    routes = sorted(zip(arrows, placed.edges, strict=True), key=lambda pair: not pair[0].failure)
    for arrow, (points, label) in routes:
        canvas.arrow(tuple(Point(y, x) for x, y in points), arrow.failure)
        if label:
            canvas.label(_transposed(label), arrow.label, RED if arrow.failure else MUTED)
    for figure, (box, label) in zip(figures, placed.nodes, strict=True):
        canvas.figure(figure, _transposed(box))
        if label:
            beside = label.y > box.y
            canvas.label(
                _transposed(label), _outer_label(figure), INK, "start" if beside else "end"
            )
    return canvas.finished()


def _lines(text: str, font_size: int, room: int, most: int = _MOST_LINES) -> list[str]:
    """A long text is cut short, since the step's entry has all of it."""
    lines = text_lines(" ".join(printable(text[:500]).split()), font_size, room)
    return lines if len(lines) <= most else [*lines[: most - 1], f"{lines[most - 1][:-1]}…"]


def _name_lines(figure: Figure) -> list[str]:
    return _lines(figure.name, FONT_SIZE, _TASK_WIDTH - 2 * _PADDING)


def _outer_label(figure: Figure) -> str:
    inside = figure.shape in (Shape.TASK, Shape.GROUP, Shape.CONNECTOR)
    return "" if inside else f"{figure.number} {figure.name}".strip()


def _size(figure: Figure) -> Size:
    if figure.shape in (Shape.TASK, Shape.GROUP):
        height = (len(_name_lines(figure)) + 1) * _LEADING + 2 * _PADDING - 2
        return Size(_TASK_WIDTH, height + height % 2)
    if figure.shape is Shape.CONNECTOR:
        return Size(text_size(figure.name, _SMALL, math.inf).width // 2 * 2 + 22, 22)
    return Size(28, 28) if figure.shape is Shape.GATEWAY else Size(22, 22)


def _label_size(text: str) -> Size | None:
    if not text:
        return None
    lines = _lines(text, _SMALL, _LABEL_WIDTH)
    return Size(len(lines) * _LEADING, text_size("\n".join(lines), _SMALL, math.inf).width)


def _turned(size: Size) -> Size:
    return Size(size.height, size.width)


def _transposed(box: Box) -> Box:
    return Box(box.y, box.x, box.height, box.width)


class _Canvas:
    def __init__(self) -> None:
        self._root = etree.Element(f"{{{_SVG}}}svg", nsmap={None: _SVG})
        self._root.set("font-family", _FONTS)
        self._covered: list[Box] = []

    def finished(self) -> tuple[str, Size]:
        box = Box.covering(self._covered).grown(_MARGIN)
        self._root.set("viewBox", " ".join(f"{each:g}" for each in box))
        self._root.set("width", f"{box.width:g}")
        self._root.set("height", f"{box.height:g}")
        return etree.tostring(self._root, encoding="unicode"), box.size

    def arrow(self, line: Line, failure: bool) -> None:
        colour = RED if failure else INK
        self._covered += segments(line)
        dashes = "5 3" if failure else "none"
        self._add(
            "polyline", points=_points(line), fill="none", stroke=colour, stroke_dasharray=dashes
        )
        (x, y), origin = line[-1], line[-2]
        dx, dy = (x > origin.x) - (x < origin.x), (y > origin.y) - (y < origin.y)
        wings = (Point(x - 8 * dx + 4 * side * dy, y - 8 * dy + 4 * side * dx) for side in (1, -1))
        self._add("polygon", points=_points((line[-1], *wings)), fill=colour)

    def label(self, box: Box, text: str, colour: str, align: str = "end") -> None:
        self._covered.append(box)
        x = box.right if align == "end" else box.x
        for row, line in enumerate(_lines(text, _SMALL, _LABEL_WIDTH)):
            self._text(line, x, box.y + row * _LEADING, fill=colour, text_anchor=align)

    def figure(self, figure: Figure, box: Box) -> None:
        self._covered.append(box)
        x, y = box.centre
        if figure.shape in (Shape.TASK, Shape.GROUP):
            self._task(figure, box)
        elif figure.shape is Shape.CONNECTOR:
            self._add("rect", **box._asdict(), rx=11, fill=_PAPER, stroke=ACCENT)
            self._text(figure.name, x, box.y + 3, fill=ACCENT, text_anchor="middle")
        elif figure.shape is Shape.GATEWAY:
            corners = (Point(x, box.y), Point(box.right, y), Point(x, box.bottom), Point(box.x, y))
            self._add("polygon", points=_points(corners), fill=_PAPER, stroke=INK)
            self._text(figure.mark, x, y - 6, font_size=18, fill=INK, text_anchor="middle")
        else:
            width = 3 if figure.shape in (Shape.END, Shape.STOP) else 1
            self._add("circle", cx=x, cy=y, r=10.5, fill=_PAPER, stroke=INK, stroke_width=width)
            if figure.shape is Shape.STOP:
                self._add("circle", cx=x, cy=y, r=6, fill=INK)
            elif figure.shape is Shape.EVENT:
                self._add("circle", cx=x, cy=y, r=8, fill=_PAPER, stroke=INK)

    def _task(self, figure: Figure, box: Box) -> None:
        is_group = figure.shape is Shape.GROUP
        is_red = figure.red and not is_group
        fill = _ACCENT_SOFT if is_group else _RED_SOFT if is_red else _PAPER
        self._add("rect", **box._asdict(), rx=6, fill=fill, stroke=RED if is_red else INK)
        left, top = box.x + _PADDING, box.y + _PADDING - 2
        self._text(figure.number, left, top, fill=ACCENT, font_weight="bold")
        indent = text_size(figure.number, _SMALL, math.inf).width + 7
        room = max(int(box.width - 2 * _PADDING - indent) - 8 * figure.red, 20)
        self._text(_lines(figure.who, _SMALL, room, 1)[0], left + indent, top, fill=MUTED)
        for row, line in enumerate(_name_lines(figure), 1):
            self._text(line, left, top + row * _LEADING + 1, font_size=FONT_SIZE, fill=INK)
        if figure.red:
            x, y = box.right - 8, box.y - 8
            sign = (Point(x, y), Point(x + 10, y + 17), Point(x - 10, y + 17))
            self._add("polygon", points=_points(sign), fill=RED)
            self._text("!", x, y + 3, fill=_PAPER, font_weight="bold", text_anchor="middle")

    def _text(self, text: str, x: float, top: float, **style: str | float) -> None:
        if text:
            self._add("text", **{"x": x, "y": top + 12, "font_size": _SMALL, **style}).text = text

    def _add(self, tag: str, **attributes: str | float) -> etree._Element:
        written = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
        return etree.SubElement(self._root, f"{{{_SVG}}}{tag}", written)


def _points(points: Line) -> str:
    return " ".join(f"{x:g},{y:g}" for x, y in points)
