"""Reading the BPMN that users send. Whatever cannot be stored raises `InputError`."""

import re
from dataclasses import dataclass, replace
from importlib.resources import files
from io import BytesIO
from typing import Any

from django.conf import settings
from django.core.files import File
from lxml import etree

from planner.errors import InputError
from samweb.sizes import too_large

_DEFINITIONS = "{http://www.omg.org/spec/BPMN/20100524/MODEL}definitions"
_DIAGRAM = "{http://www.omg.org/spec/BPMN/20100524/DI}BPMNDiagram"
_OTHER_ENCODING = re.compile(r"""\A(<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*""", re.I)


@dataclass(frozen=True)
class Document:
    xml: str
    warnings: tuple[str, ...] = ()
    original: bytes | None = None


def blank_document() -> Document:
    """A start, one step and an end."""
    return Document(files(__package__).joinpath("blank.bpmn").read_text("utf-8"))


def read_text(xml: str) -> Document:
    """Text is decoded already, whichever encoding it declares."""
    xml = _OTHER_ENCODING.sub(r"\1UTF-8", xml.lstrip("\ufeff \t\r\n"))
    return Document(xml, _warnings(_parse(xml.encode())))


def read_file(file: "File[Any]") -> Document:
    """A file in the encoding that it declares. Its bytes are kept too."""
    data = file.read(settings.LIMITS.bpmn_bytes + 1)
    try:
        tree = _parse(data).getroottree()
        xml = etree.tostring(tree, encoding="UTF-8", xml_declaration=True).decode()
        return replace(read_text(xml), original=data)
    except InputError as error:
        raise error.at(file.name) from error


def _parse(data: bytes) -> etree._Element:
    limits = settings.LIMITS
    if len(data) > limits.bpmn_bytes:
        raise too_large("the BPMN file", limits.bpmn_bytes)
    events = etree.iterparse(
        BytesIO(data), ("start", "end"), resolve_entities=False, no_network=True, huge_tree=True
    )
    depth = 0
    try:
        for event, element in events:
            if depth == 0:
                _check_root(element)
            depth += 1 if event == "start" else -1
            if depth > limits.nesting:
                cause = f"the XML is nested deeper than the limit of {limits.nesting}"
                raise InputError(cause, line=element.sourceline)
    except etree.XMLSyntaxError as error:
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        raise InputError(f"this is not well-formed XML: {cause}", line=error.lineno) from error
    return element


def _check_root(root: etree._Element) -> None:
    prolog = root.getroottree().docinfo
    if prolog.system_url or (prolog.internalDTD and prolog.internalDTD.entities()):
        raise InputError("BPMN may not declare entities or name a DTD; remove the DOCTYPE")
    if root.tag != _DEFINITIONS:
        cause = "this is not BPMN 2.0: the outermost element must be BPMN's 'definitions'"
        raise InputError(cause, line=root.sourceline)


def _warnings(root: etree._Element) -> tuple[str, ...]:
    if root.find(_DIAGRAM) is None:
        return ("The file has no diagram, so the editor has nothing to draw.",)
    return ()
