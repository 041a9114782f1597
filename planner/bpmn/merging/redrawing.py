"""The coordinates of a merged tree: shapes first, then connections, then their labels."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import LEFT, RIGHT, Box, Line, Point, segments
from planner.bpmn.layout.obstacles import Obstacles
from planner.bpmn.layout.routing import route
from planner.bpmn.merging import schema
from planner.bpmn.merging.docking import is_orthogonal, stretched
from planner.bpmn.merging.placing import place
from planner.bpmn.merging.room import PlaneEdit
from planner.bpmn.merging.tree import TEXT, Key, Node, Tree, Versions, drawing_key
from planner.bpmn.ports import ports


def redraw(tree: Tree, versions: Versions) -> None:
    """Each node comes with the coordinates of `mine`, if it is there, and else of `theirs`."""
    for key, node in tree.items():
        if node.tag == v.PLANE:
            _Plane(tree, versions, key).redraw()


class _Plane:
    def __init__(self, tree: Tree, versions: Versions, key: Key) -> None:
        self.tree, self.base = tree, versions.base
        self.drawings = tree[key].children
        self.theirs = self._edit(versions.theirs, key)
        self.mine = self._edit(versions.mine, key)
        # Sides that added the same shapes have made the same room.
        shared = set(self.mine.added) & set(self.theirs.added)
        self.adding_up = not shared and (self.mine.made_room or self.theirs.made_room)
        self.boxes = place(tree, key, self.theirs, self.mine, self.adding_up)

    def _edit(self, side: Tree, key: Key) -> PlaneEdit:
        """Room for a plan that lost a conflict closes again."""
        edit = PlaneEdit(self.base, side, key)
        lost = edit.made_room and not any(each in self.tree for each in edit.added)
        return PlaneEdit(self.base, self.base, key) if lost else edit

    def redraw(self) -> None:
        for key in self.drawings:
            node = self.tree[key]
            if node.box and key == drawing_key(node.reference("bpmnElement")):
                node.box = self.boxes.get(node.reference("bpmnElement"), node.box)
                self._place_label(key)
        for key in self.drawings:
            if len(self.tree[key].line) > 1 and self._authors(key):
                self.tree[key].line = self._line(key)
                self._place_label(key)

    def _authors(self, key: Key) -> list[PlaneEdit]:
        """The sides that drew a connection, the one whose route counts first."""
        sides = [edit for edit in (self.mine, self.theirs) if len(_line_in(edit.side, key)) > 1]
        return sorted(sides, key=lambda edit: edit.side[key].line == _line_in(self.base, key))

    def _line(self, key: Key) -> Line:
        authors = self._authors(key)
        line = authors[0].side[key].line
        element = self.tree[key].reference("bpmnElement")
        ends = _ends(self.tree, element)
        docks = [self._dock(key, authors, end, tip) for end, tip in zip(ends, (0, -1), strict=True)]
        if docks == [line[0], line[-1]] and not self.adding_up:
            return line
        routes = [stretched(edit.side[key].line, *docks) for edit in authors]
        if self.adding_up:
            routes[:0] = (stretched(each, *docks) for each in self._summed(key))
        if not is_orthogonal(line) or not all(end in self.boxes for end in ends):
            return routes[0]
        for candidate in filter(is_orthogonal, routes):
            if not self._is_blocked(candidate, ends, authors[0], line):
                return candidate
        return self._new_route(element, ends)

    def _dock(self, key: Key, authors: list[PlaneEdit], end: Key, tip: int) -> Point:
        """Where a side that has the connection on this shape docks it, moved with the shape."""
        element = self.tree[key].reference("bpmnElement")
        fitting = [
            (edit.after[end], edit.side[key].line[tip])
            for edit in authors
            if end in self.boxes and end in edit.after and _ends(edit.side, element)[tip] == end
        ]
        if not fitting:
            return authors[0].side[key].line[tip]
        now = self.boxes[end]
        then, dock = min(fitting, key=lambda each: each[0].size != now.size)
        offset = dock.minus(then.corner)
        if then.size != now.size and all(then.size) and self.tree[end].tag not in v.FRAMES:
            across, down = now.width / then.width, now.height / then.height
            offset = Point(round(offset.x * across, 0), round(offset.y * down, 0))
        return now.corner.plus(offset)

    def _summed(self, key: Key) -> Iterator[Line]:
        old, their, my = (_line_in(t, key) for t in (self.base, self.theirs.side, self.mine.side))
        if len(old) == len(their) == len(my):
            yield tuple(m.plus(t.minus(o)) for o, t, m in zip(old, their, my, strict=True))

    def _is_blocked(self, line: Line, ends: list[Key], author: PlaneEdit, drawn: Line) -> bool:
        """What its author let a connection cross is no reason to lead it another way."""
        around = {each for end in ends for each in list(self.tree.ancestry(end))[1:]}
        crossed = {
            key
            for segment in segments(line)
            for mark in self._obstacles.near(segment)
            if _crosses(segment, mark.box)
            for key in self._solids_at[mark.box]
        }
        return not all(
            key in author.after
            and any(_crosses(each, author.after[key]) for each in segments(drawn))
            for key in crossed - around
        )

    def _new_route(self, connection: Key, ends: list[Key]) -> Line:
        is_flow = self.tree[connection].tag == v.FLOW
        (source, start), (target, goal) = ((self.tree[end].tag, self.boxes[end]) for end in ends)
        starts = ports(source, start, goal, RIGHT if is_flow else None)
        goals = ports(target, goal, start, LEFT if is_flow else None)
        return route(self._obstacles, starts, goals, None)

    @cached_property
    def _obstacles(self) -> Obstacles:
        obstacles = Obstacles()
        for box in self._solids_at:
            obstacles.add_shape(box)
        return obstacles

    @cached_property
    def _solids_at(self) -> dict[Box, list[Key]]:
        solids = defaultdict(list)
        for key, box in self.boxes.items():
            if self.tree[key].tag not in v.FRAMES:
                solids[box].append(key)
        return solids

    def _place_label(self, key: Key) -> None:
        """A label keeps the distance from its shape or connection that it was last given."""
        label = self.tree.child(key, v.LABEL)
        sides = [
            (t[key], box) for t in (self.mine.side, self.theirs.side) if (box := _label(t, key))
        ]
        if not label or not sides:
            return
        if old := _label(self.base, key):
            unchanged = _relative(self.base[key], old)
            sides.sort(key=lambda side: _relative(*side) == unchanged)
        owner, box = sides[0]
        label.box = box.moved(*_shift_near(box.centre, owner, self.tree[key]))


def _crosses(segment: Box, shape: Box) -> bool:
    """Editors let a line end a few pixels inside its shape."""
    return segment.meets(shape.grown(-3))


def _line_in(tree: Tree, key: Key) -> Line:
    return tree[key].line if key in tree else ()


def _label(tree: Tree, key: Key) -> Box | None:
    label = tree.child(key, v.LABEL) if key in tree else None
    return label.box if label else None


def _relative(owner: Node, label: Box) -> Box:
    origin = owner.box.corner if owner.box else next(iter(owner.line), Point())
    return label.moved(-origin.x, -origin.y)


def _shift_near(point: Point, then: Node, now: Node) -> Point:
    if then.box and now.box:
        return now.box.corner.minus(then.box.corner)
    if not then.line or not now.line:
        return Point()
    tips = range(len(then.line)) if len(then.line) == len(now.line) else (0, -1)
    nearest = min(tips, key=lambda index: then.line[index].distance(point))
    return now.line[nearest].minus(then.line[nearest])


def _ends(tree: Tree, element: Key) -> list[Key]:
    """A data association lies in its activity, and names its other end in a child."""
    if element not in tree:
        return ["", ""]
    node = tree[element]
    source, target = (tree.child(element, v.BPMN + end) for end in schema.ENDS)
    if node.tag.endswith("dataInputAssociation") and source:
        return [source.reference(TEXT), node.parent]
    if node.tag.endswith("dataOutputAssociation") and target:
        return [node.parent, target.reference(TEXT)]
    return [node.reference(end) for end in schema.ENDS]
