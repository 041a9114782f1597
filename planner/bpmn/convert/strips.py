"""Making room in a diagram, by moving all that lies right of a line, or below it."""

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.relations import ends_of
from planner.bpmn.importing.sheet import Sheet
from planner.bpmn.importing.tree import Tree
from planner.bpmn.markup import read_box
from planner.bpmn.vocabulary import Element

_EXTENTS = {"x": "width", "y": "height"}


def open_strip(tree: Tree, sheet: Sheet, axis: str, cut: float, amount: float) -> None:
    """Frames that the line runs through are stretched. Lines stay docked to their shapes."""
    moving: dict[Element | None, bool] = {}
    shapes = [each for each, depiction in sheet.shown.items() if depiction.tag == v.SHAPE]
    for element in sorted(shapes, key=lambda each: each.tag == v.BOUNDARY):
        box, shape = sheet.box(element), sheet.shown[element]
        start, length = getattr(box, axis), getattr(box, _EXTENTS[axis])
        is_frame = element.tag in v.FRAMES or sheet.is_expanded(element)
        if is_frame and start < cut <= start + length:
            _add(next(shape.iterchildren(v.BOUNDS)), _EXTENTS[axis], amount)
            continue
        moving[element] = moving.get(
            tree.follow(element, "attachedToRef"), start + length / 2 >= cut
        )
        for bounds in shape.iter(v.BOUNDS) if moving[element] else ():
            _add(bounds, axis, amount)
    for element, line in sheet.shown.items():
        if line.tag == v.EDGE:
            ends = [moving.get(end) for end in ends_of(tree, element) or (None, None)]
            _shift_line(line, ends, axis, cut, amount)
    sheet.refresh()


def _shift_line(
    line: Element, ends: list[bool | None], axis: str, cut: float, amount: float
) -> None:
    """`ends` says whether its source and its target move, or None if that is up to the line."""
    points = list(line.iterchildren(v.WAYPOINT))
    places = [float(point.attrib[axis]) for point in points]
    moves = [place >= cut for place in places]
    for end, (outer, inner) in zip(ends, ((0, 1), (-1, -2)), strict=True):
        if end is not None:
            moves[outer] = end
            if places[inner] == places[outer] and points[2:]:
                moves[inner] = end
    for point in (point for point, it_moves in zip(points, moves, strict=True) if it_moves):
        _add(point, axis, amount)
    for label in line.iter(v.BOUNDS):
        if all(moves) or (any(moves) and getattr(read_box(label).centre, axis) >= cut):
            _add(label, axis, amount)


def _add(figure: Element, name: str, amount: float) -> None:
    figure.set(name, f"{float(figure.attrib[name]) + amount:.15g}")
