"""Reading the BPMN that users send. Whatever cannot be stored raises `InputError`."""

from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any

from django.conf import settings
from django.core.files import File

from planner.bpmn.importing import decode, normalize
from planner.errors import InputError
from samweb.sizes import too_large


@dataclass(frozen=True)
class Document:
    xml: str
    warnings: tuple[str, ...] = ()
    original: bytes | None = None


def blank_document() -> Document:
    """A start, one step and an end."""
    return Document(files(__package__).joinpath("blank.bpmn").read_text("utf-8"))


def read_text(xml: str) -> Document:
    """What the editor could not show is mended, with warnings. Other text is stored as it is."""
    _check_size(xml.encode(errors="surrogatepass"))
    return Document(*normalize(xml, settings.LIMITS.nesting))


def read_file(file: "File[Any]") -> Document:
    """Its bytes are kept beside its text."""
    data = file.read(settings.LIMITS.bpmn_bytes + 1)
    try:
        _check_size(data)
        warnings: list[str] = []
        document = read_text(decode(data, warnings.append))
        return replace(document, warnings=(*warnings, *document.warnings), original=data)
    except InputError as error:
        raise error.at(file.name) from error


def _check_size(data: bytes) -> None:
    if len(data) > settings.LIMITS.bpmn_bytes:
        raise too_large("the BPMN file", settings.LIMITS.bpmn_bytes)
