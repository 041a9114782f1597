"""Mends the diagrams that the file has, so that whatever is left in them can be drawn."""

from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from planner.bpmn import vocabulary as v
from planner.bpmn.geometry import Box, Point
from planner.bpmn.importing.sheet import box_of, new_plane
from planner.bpmn.importing.tree import Tree, lineage, parent_of
from planner.bpmn.markup import read_box, read_point
from planner.bpmn.vocabulary import BPMN, Element

_Figure = TypeVar("_Figure", Box, Point)

_SUBJECTS = v.CONTAINERS | v.tags("collaboration choreography")
_STANDARD_NAMESPACES = ("{http://www.omg.org/", "{http://www.w3.org/", "{http://bpmn.io/")
_DATA_ITSELF = v.tags("dataObject dataStore")
_SHAPED = v.FLOW_NODES | v.DATA | {v.POOL, v.LANE, v.ANNOTATION}


def mend_planes(tree: Tree) -> None:
    for diagram in tree.root.findall(v.DIAGRAM):
        plane = diagram.find(v.PLANE)
        if plane is None:
            tree.set_aside(diagram, "has no drawing")
            continue
        shown = _mend_depictions(tree, plane)
        subject = _mend_subject(tree, plane, shown)
        if subject is None:
            tree.set_aside(diagram, "shows no process")
        else:
            _reach_processes(tree, subject, shown)
    for element in tree.root.iter(*v.UNDRAWABLE):
        tree.warn(element, "is of a kind that the editor cannot draw. It stays in the file")


def _mend_depictions(tree: Tree, plane: Element) -> dict[Element, Element]:
    """Each element that the plane shows, with its shape or edge."""
    shown: dict[Element, Element] = {}
    for depiction in list(plane.iterchildren(v.SHAPE, v.EDGE)):
        element = tree.follow(depiction, "bpmnElement")
        if element is None or element.tag in v.DEPICTIONS:
            _drop_orphan(tree, depiction)
        elif element.tag in _DATA_ITSELF and _is_usable(tree, depiction, element):
            shown[_refer_to_data(tree, depiction, element)] = depiction
        elif element in shown and element.tag != v.POOL:
            tree.set_aside(depiction, f"shows {element.get('id')} a second time")
        elif _is_usable(tree, depiction, element):
            shown[element] = depiction
        else:
            tree.remove(depiction)
            tree.warn(element, "had no usable position")
    _expand_sub_processes(tree, shown)
    return shown


def _drop_orphan(tree: Tree, depiction: Element) -> None:
    """Scripts that delete an element leave its coordinates, which are not worth a note."""
    reason = "shows an element that is not in the file"
    if all(each.tag in v.DEPICTIONS and not _is_extended(each) for each in depiction.iter()):
        if depiction.get("bpmnElement") not in tree.loose_ids:
            tree.warn(depiction, f"{reason}, and was taken out")
        tree.remove(depiction)
    elif depiction.get("bpmnElement") in tree.loose_ids:
        tree.keep_as_note(depiction)
    else:
        tree.set_aside(depiction, reason)


def _is_extended(element: Element) -> bool:
    """Whether it has another tool's attribute. Colours and types are standard."""
    qualified = (str(name) for name in element.attrib if str(name).startswith("{"))
    return any(not name.startswith(_STANDARD_NAMESPACES) for name in qualified)


def _is_usable(tree: Tree, depiction: Element, element: Element) -> bool:
    bounds, waypoints = [], []
    for child in depiction:
        tag = child.tag
        if tag == v.WAYPOINT:
            waypoints.append(child)
        elif tag == v.BOUNDS:
            bounds.append(child)
        elif tag == v.LABEL:
            for each in list(child.iterchildren(v.BOUNDS)):
                if not _read(tree, each, read_box):
                    tree.remove(each)
    if depiction.tag == v.EDGE:
        valid = len(waypoints) > 1 and all(_read(tree, each, read_point) for each in waypoints)
        return valid and element.tag not in _SHAPED and element.tag not in _DATA_ITSELF
    box = _read(tree, bounds[0], read_box) if bounds else None
    if not box or element.tag in v.CONNECTIONS:
        return False
    return element.tag not in _SHAPED or min(box.size) > 0.5


def _read(tree: Tree, element: Element, reader: Callable[[Element], _Figure]) -> _Figure | None:
    """None if its coordinates are no numbers. Decimal commas are mended."""
    with suppress(ValueError):
        return reader(element)
    for name in Box._fields:
        if "," in (text := element.get(name, "")):
            element.set(name, text.replace(",", "."))
            tree.changed = True
    with suppress(ValueError):
        return reader(element)
    return None


def _refer_to_data(tree: Tree, shape: Element, data: Element) -> Element:
    """Older tools draw the data itself, where bpmn-js draws only references to it."""
    id_ = data.attrib["id"]
    link = {f"{v.local_name(data)}Ref": id_, "name": data.get("name", "")}
    reference = tree.create(f"{BPMN}{v.local_name(data)}Reference", f"{id_}_reference", **link)
    home = parent_of(data) if data.tag == f"{BPMN}dataObject" else tree.first_process()
    siblings = v.children(home, v.FLOW_NODES | v.tags("dataObject"))
    home.insert(home.index(siblings[-1]) + 1 if siblings else len(home), reference)
    shape.set("bpmnElement", reference.attrib["id"])
    for connection in tree.root.iter(*v.CONNECTIONS):
        for end in ("sourceRef", "targetRef"):
            if connection.get(end) == id_:
                connection.set(end, reference.attrib["id"])
            for listed in connection.iterfind(BPMN + end):
                listed.text = reference.get("id") if listed.text == id_ else listed.text
    tree.warn(data, "is now drawn through a reference to it")
    return reference


def _expand_sub_processes(tree: Tree, shown: dict[Element, Element]) -> None:
    for element, shape in shown.items():
        if element.tag in v.SUB_PROCESSES and shape.get("isExpanded") in (None, "1", "True"):
            inner = [
                box_of(shown[node]) for node in v.children(element, v.FLOW_NODES) if node in shown
            ]
            if inner and all(box_of(shape).holds(box) for box in inner):
                shape.set("isExpanded", "true")
                tree.note_change(element, "is drawn with its steps, and was marked as expanded")


def _mend_subject(tree: Tree, plane: Element, shown: dict[Element, Element]) -> Element | None:
    """The process or collaboration of which the plane is a picture."""
    named = tree.follow(plane, "bpmnElement")
    pools = [parent_of(element) for element in shown if element.tag == v.POOL]
    if named is not None and named.tag in _SUBJECTS and not (pools and named.tag == v.PROCESS):
        return named
    subject = next(iter(pools or _processes(shown)), None)
    if subject is not None:
        plane.set("bpmnElement", subject.attrib["id"])
        tree.note_change(subject, "was not named by its diagram, and now is")
    return subject


def _processes(shown: dict[Element, Element]) -> list[Element]:
    found = (
        next(each.iterancestors(v.PROCESS), None) for each in shown if each.tag in v.FLOW_NODES
    )
    return [process for process in dict.fromkeys(found) if process is not None]


def _reach_processes(tree: Tree, subject: Element, shown: dict[Element, Element]) -> None:
    """bpmn-js draws only the processes that the subject of a plane leads to, or that have lanes."""
    reached = {
        *lineage(subject),
        *(tree.follow(pool, "processRef") for pool in subject.iter(v.POOL)),
    }
    for process in _processes(shown):
        if process in reached:
            continue
        if subject.tag != v.COLLABORATION:
            own = new_plane(tree, process)
            own.extend(each for element, each in shown.items() if process in lineage(element))
            tree.warn(process, "was drawn in the diagram of another, and now has its own")
        elif process.find(f"{BPMN}laneSet") is None:
            add_pool(tree, subject, process)


def add_pool(tree: Tree, collaboration: Element, process: Element) -> None:
    pool = tree.create(v.POOL, "Participant", processRef=process.attrib["id"])
    pool.set("name", process.get("name", ""))
    before = v.children(collaboration, v.tags("documentation extensionElements participant"))
    collaboration.insert(len(before), pool)
    tree.warn(process, "belongs in a collaboration, and was added to its participants")
