"""XML without namespaces. No DTD is fetched, and no entity is expanded."""

import re
from typing import TypeAlias

from lxml import etree

from planner.errors import InputError
from planner.formats.bounds import check_nesting
from planner.formats.text import line_at
from planner.limits import Limits

Element: TypeAlias = etree._Element

_DECLARATION = re.compile(r"\A(\s*)<\?xml\s[^>]*>")
_ENTITY = re.compile(r"<!ENTITY\s")


def has_element(content: str, tag: str) -> bool:
    """Whether the text looks like XML that has such an element."""
    is_xml = content.lstrip().startswith("<")
    return is_xml and re.search(rf"<(\w+:)?{tag}[\s>]", content) is not None


def read_xml(content: str, limits: Limits) -> Element:
    if entity := _ENTITY.search(content):
        cause = "the XML declares entities, which are not read; write their text in place"
        raise InputError(cause, None, line_at(content, entity.start()))
    parser = etree.XMLParser(
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    try:
        # The text is decoded already, so its declared encoding no longer holds.
        root = etree.fromstring(_DECLARATION.sub(r"\1", content).encode(errors="replace"), parser)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r", line \d+, column \d+$", "", error.msg)
        raise InputError(f"the XML is broken: {cause}", None, error.lineno) from None
    pending = [(root, 1)]
    for element, depth in pending:
        if not isinstance(element.tag, str):
            raise InputError(f"the entity {element.text} is not defined", None, element.sourceline)
        check_nesting(depth, limits)
        element.tag = element.tag.rpartition("}")[2]
        pending += ((child, depth + 1) for child in element)
    return root


def text_of(element: Element, path: str) -> str:
    return " ".join((element.findtext(path) or "").split())


def name_of(element: Element) -> str:
    return " ".join(element.get("name", "").split())
