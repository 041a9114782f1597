"""Reads the BPMN of any tool, and mends what bpmn-js would drop or could not draw."""

from planner.bpmn.importing.completion import complete_diagrams
from planner.bpmn.importing.decoding import decode
from planner.bpmn.importing.ids import mend_ids
from planner.bpmn.importing.parsing import parse
from planner.bpmn.importing.planes import mend_planes
from planner.bpmn.importing.references import mend_connections, remove_dangling
from planner.bpmn.importing.spelling import declare_utf8, mend_namespaces, mend_prefixes
from planner.bpmn.importing.strays import mend_strays
from planner.bpmn.importing.tree import Tree
from planner.bpmn.markup import xml_text
from planner.errors import InputError
from planner.limits import Limits

__all__ = ["decode", "normalize", "parse"]


def normalize(text: str, nesting: int = Limits.nesting) -> tuple[str, tuple[str, ...]]:
    """The XML to store, and warnings that name each element that was changed or cannot be shown.

    Text that needs no mending comes back as it is, but for declaring UTF-8.
    """
    text, warnings = mend_namespaces(declare_utf8(text))
    tree = Tree(parse(text, nesting), warnings)
    mend_prefixes(tree)
    mend_strays(tree)
    unmatched = mend_ids(tree)
    mend_connections(tree)
    mend_planes(tree)
    remove_dangling(tree, unmatched)
    try:
        complete_diagrams(tree)
    except RecursionError as error:
        raise InputError("the sub-processes are nested too deeply to be laid out") from error
    return xml_text(tree.root) if tree.changed else text, tuple(dict.fromkeys(tree.warnings))
