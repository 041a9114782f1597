"""From text to an XML tree, safely. Whatever is not BPMN raises `InputError`."""

import re

from lxml import etree

from planner.bpmn.importing.spelling import declare_utf8
from planner.bpmn.vocabulary import BPMN, Element
from planner.errors import InputError
from planner.limits import Limits


def parse(text: str, nesting: int | None = Limits.nesting) -> Element:
    """The `definitions` element. Text that was read before needs no limit on `nesting`."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    try:
        root = etree.fromstring(declare_utf8(text).encode(errors="surrogatepass"), parser)
    except etree.XMLSyntaxError as error:
        if nesting and "Excessive depth" in error.msg:
            raise _too_deep(nesting, error.lineno) from error
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        raise InputError(f"this is not well-formed XML: {cause}", line=error.lineno) from error
    _check_root(root)
    if nesting:
        _check_nesting(root, nesting)
    return root


def _check_root(root: Element) -> None:
    prolog = root.getroottree().docinfo
    if prolog.system_url or (prolog.internalDTD and prolog.internalDTD.entities()):
        raise InputError("BPMN may not declare entities or name a DTD; remove the DOCTYPE")
    if root.tag != f"{BPMN}definitions":
        cause = "this is not BPMN 2.0: the outermost element must be BPMN's 'definitions'"
        raise InputError(cause, line=root.sourceline)


def _check_nesting(root: Element, limit: int) -> None:
    depth = 0
    for event, element in etree.iterwalk(root, ("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limit:
            raise _too_deep(limit, element.sourceline)


def _too_deep(limit: int, line: int | None) -> InputError:
    return InputError(f"the XML is nested deeper than the limit of {limit}", line=line)
