"""Gives every element an id that bpmn-js accepts, and points each reference at the right one."""

import re
import unicodedata
from collections import defaultdict
from itertools import cycle

from planner.bpmn import vocabulary as v
from planner.bpmn.importing.references import Reference, references_in
from planner.bpmn.importing.tree import Tree, lineage
from planner.bpmn.vocabulary import Element

_LEGAL = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_NEEDING_IDS = (
    v.FLOW_NODES
    | v.CONNECTIONS
    | v.DATA
    | v.ARTIFACTS
    | {v.PROCESS, v.COLLABORATION, v.POOL, v.LANE}
)
# bpmn-js looks ids up in plain JavaScript objects, which have these keys from the start.
_RESERVED = re.compile(
    "constructor|valueOf|to(Locale)?String|hasOwnProperty|isPrototypeOf|propertyIsEnumerable"
    "|__proto__|__(define|lookup)[GS]etter__"
)


def mend_ids(tree: Tree) -> list[Reference]:
    """Gives the references that match no id."""
    elements = tree.elements()
    bearers: dict[str, list[Element]] = defaultdict(list)
    named = [each for each in elements if each.get("id") is not None or each.tag in _NEEDING_IDS]
    # A reference may be taken out later, so nothing may depend on it.
    named = [each for each in named if each.tag not in v.REFERENCE_TAGS]
    # Where a shape has the id of what it shows, it is the shape that gets another.
    for element in sorted(named, key=lambda each: each.tag in v.DEPICTIONS):
        bearers[element.get("id", "")].append(element)
    for id_, sharing in bearers.items():
        for number, element in enumerate(sharing):
            if fault := _fault(id_, number, element, bearers):
                new = tree.new_id(_plain(id_) or v.local_name(element))
                tree.note_change(element, f"{fault}, and now has the id {new}")
                element.set("id", new)
            tree.by_id[element.attrib["id"]] = element
    return _redirect(tree, references_in(elements), bearers)


def _fault(id_: str, number: int, element: Element, bearers: dict[str, list[Element]]) -> str:
    if not id_:
        return "had no id"
    if number:
        return "had the id of another element"
    stem, _, ending = id_.rpartition("_")
    # bpmn-js makes such ids for the labels of elements and for the insides of sub-processes.
    clashes = ending in ("label", "plane") and stem in bearers and element.tag in _NEEDING_IDS
    if clashes or not _LEGAL.fullmatch(id_) or _RESERVED.fullmatch(id_):
        return "had an id that the editor cannot use"
    return ""


def _plain(id_: str) -> str:
    letters = unicodedata.normalize("NFKD", id_).encode("ascii", "ignore").decode()
    stem = re.sub(r"[^\w.-]+", "_", letters.strip())
    return f"_{stem}" if stem and not _LEGAL.fullmatch(stem) else stem


def _redirect(
    tree: Tree, references: list[Reference], bearers: dict[str, list[Element]]
) -> list[Reference]:
    unmatched = []
    shared = {id_: _Namesakes(sharing) for id_, sharing in bearers.items() if len(sharing) > 1}
    for reference in references:
        written = reference.value
        id_ = written if written in bearers else written.strip()
        # The schema lets a reference have a prefix, but bpmn-js does not.
        id_ = id_ if id_ in bearers else id_.rpartition(":")[2]
        if not id_ or id_ not in bearers:
            unmatched.append(reference)
            continue
        meant = shared[id_].meant_by(reference) if id_ in shared else bearers[id_][0]
        if meant.attrib["id"] != written:
            reference.point_at(meant.attrib["id"])
            tree.changed = True
    return unmatched


class _Namesakes:
    """Elements that had one id. Shapes show them in turn; other references mean the nearest."""

    def __init__(self, elements: list[Element]) -> None:
        self._turns = cycle([each for each in elements if each.tag not in v.DEPICTIONS] or elements)
        self._first_in = {
            around: each for each in reversed(elements) for around in each.iterancestors()
        }

    def meant_by(self, reference: Reference) -> Element:
        if reference.attribute == "bpmnElement":
            return next(self._turns)
        around = lineage(reference.element)
        return next(self._first_in[each] for each in around if each in self._first_in)
