"""Draws the groups that have no shape."""

from collections import defaultdict

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box
from planner.bpmn.importing.sheet import Sheet
from planner.bpmn.importing.sizes import shape_size
from planner.bpmn.importing.tree import Tree, parent_of
from planner.bpmn.markup import read_box
from planner.bpmn.vocabulary import BPMN, Element

_MARGIN = 12
_TITLE = 16


def draw_groups(tree: Tree, sheets: list[Sheet], drawn: dict[Element, Sheet]) -> None:
    """Each goes round the elements of its category or, if there are none, below the diagram."""
    groups = [each for each in tree.by_id.values() if each.tag == f"{BPMN}group"]
    if all(group in drawn for group in groups):
        return
    members: dict[str | None, list[Element]] = defaultdict(list)
    for listed in tree.root.iter(f"{BPMN}categoryValueRef"):
        if listed.text and parent_of(listed) in drawn:
            members[listed.text].append(parent_of(listed))
    for group in (each for each in groups if each not in drawn):
        sheet = _sheet_of(parent_of(group), sheets, drawn)
        if sheet is None:
            tree.warn(group, "cannot be drawn in any of the diagrams. It stays in the file")
            continue
        inside = [each for each in members[group.get("categoryValueRef")] if each in sheet.shown]
        box = _around(sheet, inside) if inside else Box(*sheet.below_all(), *shape_size(group))
        sheet.draw(group, box)
        drawn[group] = sheet
        place = "round its members" if inside else "below the diagram, since it has no members"
        tree.warn(group, f"had no shape, and was drawn {place}")


def _sheet_of(owner: Element, sheets: list[Sheet], drawn: dict[Element, Sheet]) -> Sheet | None:
    beside = (drawn[each] for each in v.children(owner, v.FLOW_NODES | {v.POOL}) if each in drawn)
    return next(beside, None) or next((each for each in sheets if each.subject is owner), None)


def _around(sheet: Sheet, members: list[Element]) -> Box:
    labels = (sheet.shown[each].find(f"{v.LABEL}/{v.BOUNDS}") for each in members)
    boxes = [*map(sheet.box, members), *(read_box(each) for each in labels if each is not None)]
    box = Box.covering(boxes).grown(_MARGIN)
    return Box.covering([box, box.moved(0, -_TITLE)])
