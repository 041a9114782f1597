"""Keeping apart the shapes that both sides added in the same spot."""

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Point
from planner.bpmn.merging.room import PlaneEdit
from planner.bpmn.merging.tree import Key, Tree

_CLEARANCE = 20
_SHIFTS = [Point(0, sign * step) for step in range(20, 801, 20) for sign in (1, -1)] + [
    Point(step, 0) for step in range(20, 801, 20)
]


def uncover(tree: Tree, boxes: dict[Key, Box], theirs: PlaneEdit, mine: PlaneEdit) -> None:
    """The later side's new shapes give way, if there is room in their lane or sub-process."""
    rivals = [key for key in theirs.added if key not in mine.after and _is_solid(tree, boxes, key)]
    for insertion in mine.insertions() if rivals else ():
        own = [key for key in insertion.shapes if key not in theirs.after and key in boxes]
        solid = [boxes[key] for key in own if _is_solid(tree, boxes, key)]
        covers = any(box.meets(boxes[key]) for box in solid for key in rivals)
        if covers and _is_free_to_move(tree, own, mine):
            shift = _free_shift(tree, boxes, own)
            boxes.update({key: boxes[key].moved(*shift) for key in own})


def _is_solid(tree: Tree, boxes: dict[Key, Box], key: Key) -> bool:
    return key in boxes and tree[key].tag not in v.FRAMES


def _is_free_to_move(tree: Tree, own: list[Key], mine: PlaneEdit) -> bool:
    """A boundary event stays on its host, and a new frame around what it holds."""
    hosts = {tree[key].reference("attachedToRef") for key in own} - {""}
    parents = {tree[key].parent for key in mine.after if key in tree and key not in own}
    is_frame = any(tree[key].tag in v.FRAMES or key in parents for key in own)
    return hosts <= set(own) and not is_frame


def _free_shift(tree: Tree, boxes: dict[Key, Box], own: list[Key]) -> Point:
    extent = Box.covering(boxes[key] for key in own)
    around = {each for key in own for each in tree.ancestry(key)}
    frames, obstacles = [], []
    for key in boxes.keys() - set(own):
        if _is_solid(tree, boxes, key) and key not in around:
            obstacles.append(boxes[key])
        elif boxes[key].holds(extent):
            frames.append(boxes[key])
    for shift in _SHIFTS:
        moved = extent.moved(*shift)
        inside = all(frame.holds(moved) for frame in frames)
        if inside and not any(map(moved.grown(_CLEARANCE).meets, obstacles)):
            return shift
    return Point()
