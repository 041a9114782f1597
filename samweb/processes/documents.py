"""Reading the BPMN that users send. Whatever cannot be stored raises `InputError`."""

import json
import re
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any

from django.conf import settings
from django.core.files import File
from lxml import etree

from planner.errors import InputError
from samweb.sizes import too_large

_DEFINITIONS = "{http://www.omg.org/spec/BPMN/20100524/MODEL}definitions"
_DIAGRAM = "{http://www.omg.org/spec/BPMN/20100524/DI}BPMNDiagram"
_DECLARATION = re.compile(r"""\A(<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.-]*)""")


@dataclass(frozen=True)
class Document:
    xml: str
    warnings: tuple[str, ...] = ()
    original: bytes | None = None


def blank_document() -> Document:
    """A start, one step and an end."""
    return Document(files(__package__).joinpath("blank.bpmn").read_text("utf-8"))


def read_text(xml: str) -> Document:
    """Text is decoded already, so whichever encoding it declares, it is stored declaring UTF-8."""
    xml = xml.lstrip("\ufeff \t\r\n")
    if (declared := _DECLARATION.match(xml)) and declared[2].upper() != "UTF-8":
        xml = f"{declared[1]}UTF-8{xml[declared.end() :]}"
    data = xml.encode(errors="surrogatepass")
    _check_size(data)
    root = _parse(data)
    _check_root(root)
    _check_nesting(root)
    return Document(xml, _warnings(root))


def read_file(file: "File[Any]") -> Document:
    """Its bytes are kept beside its text."""
    data = file.read(settings.LIMITS.bpmn_bytes + 1)
    try:
        _check_size(data)
        return replace(read_text(_decode(data)), original=data)
    except InputError as error:
        raise error.at(file.name) from error


def _decode(data: bytes) -> str:
    """The first bytes outrank the declaration, which tools often leave stale."""
    # This tells the Unicode encodings apart in any text that starts in ASCII.
    encoding: str = json.detect_encoding(data)
    declared = _DECLARATION.match(data[:200].decode("latin-1").lstrip())
    if declared and not declared[2].lower().startswith(("utf", "unicode")):
        encoding = declared[2]
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        cause = f"the text is not valid {encoding.upper()}; save the file as UTF-8"
        raise InputError(cause, line=data.count(b"\n", 0, error.start) + 1) from error
    except (LookupError, UnicodeError) as error:
        raise InputError(f"the encoding '{encoding}' is not known", line=1) from error


def _parse(data: bytes) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in error.msg:
            raise _too_deep(error.lineno) from error
        cause = re.sub(r",? line \d+, column \d+$", "", error.msg).strip()
        raise InputError(f"this is not well-formed XML: {cause}", line=error.lineno) from error


def _check_size(data: bytes) -> None:
    if len(data) > settings.LIMITS.bpmn_bytes:
        raise too_large("the BPMN file", settings.LIMITS.bpmn_bytes)


def _check_nesting(root: etree._Element) -> None:
    depth, limit = 0, settings.LIMITS.nesting
    for event, element in etree.iterwalk(root, ("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limit:
            raise _too_deep(element.sourceline)


def _too_deep(line: int | None) -> InputError:
    cause = f"the XML is nested deeper than the limit of {settings.LIMITS.nesting}"
    return InputError(cause, line=line)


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
