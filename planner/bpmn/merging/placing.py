"""Where the shapes of one plane go.

If both sides moved a shape, the later edit wins. But room that a side made must stay open, so
then the displacements add up, and each side's new shapes move with what they replace.
"""

from itertools import product

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box
from planner.bpmn.merging.crowding import uncover
from planner.bpmn.merging.room import Insertion, PlaneEdit, boxes_in
from planner.bpmn.merging.tree import Key, Tree

_CLEARANCE = 40


def place(
    tree: Tree, plane: Key, theirs: PlaneEdit, mine: PlaneEdit, adding_up: bool
) -> dict[Key, Box]:
    boxes = boxes_in(tree, plane)
    for key in boxes.keys() & mine.before.keys() & mine.after.keys() & theirs.after.keys():
        old, their, my = mine.before[key], theirs.after[key], mine.after[key]
        boxes[key] = _combined(old, their, my, adding_up)
    if adding_up:
        insertions = [_carry(boxes, theirs, mine), _carry(boxes, mine, theirs)]
        if theirs.made_room and mine.made_room:
            for pair in product(*insertions):
                _separate(tree, boxes, mine.before, pair)
    uncover(tree, boxes, theirs, mine)
    return boxes


def _combined(old: Box, their: Box, my: Box, adding_up: bool) -> Box:
    if adding_up:
        return Box(*(m + (t - o) for o, t, m in zip(old, their, my, strict=True)))
    corner = their.corner if my.corner == old.corner else my.corner
    return Box(*corner, *(their.size if my.size == old.size else my.size))


def _carry(boxes: dict[Key, Box], edit: PlaneEdit, other: PlaneEdit) -> list[Insertion]:
    carried = []
    for insertion in edit.insertions():
        shapes = [key for key in insertion.shapes if key in boxes and key not in other.after]
        for key in shapes:
            boxes[key] = edit.after[key].moved(*other.shift_of(insertion.anchor))
        if shapes:
            carried.append(Insertion(shapes, insertion.anchor))
    return carried


def _separate(
    tree: Tree, boxes: dict[Key, Box], before: dict[Key, Box], pair: tuple[Insertion, ...]
) -> None:
    """Plans for steps above one another may both have counted on the space between the two."""
    upper, lower = sorted(pair, key=lambda each: before[each.anchor].centre.y)
    above, below = (Box.covering(boxes[key] for key in each.shapes) for each in (upper, lower))
    in_one_row = before[upper.anchor].bottom > before[lower.anchor].y
    if in_one_row or not above.grown(_CLEARANCE / 2).meets(below):
        return
    drop = above.bottom + _CLEARANCE - below.y
    cut = (above.centre.y + below.centre.y) / 2
    old = dict(boxes)
    for key, box in old.items():
        around = any(key in tree.ancestry(each.shapes[0]) for each in pair)
        if tree[key].tag in v.FRAMES or (around and key in before):
            top, bottom = (y + drop if y > cut else y for y in (box.y, box.bottom))
            boxes[key] = Box(box.x, top, box.width, bottom - top)
        elif key in lower.shapes or (
            key not in upper.shapes and old[_carrier(tree, old, key, upper)].centre.y > cut
        ):
            boxes[key] = box.moved(0, drop)


def _carrier(tree: Tree, boxes: dict[Key, Box], key: Key, staying: Insertion) -> Key:
    """A boundary event moves with its host, and the inside of a sub-process with the whole."""
    host = tree[key].reference("attachedToRef")
    around = set(tree.ancestry(staying.shapes[0]))
    path = tree.ancestry(host if host in boxes else key)
    return [key, *(each for each in path if each in boxes and each not in around)][-1]
