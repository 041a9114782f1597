"""Bytes to text, the same way for every format."""

import codecs
import re
from typing import NamedTuple

from planner.charsets import may_be_windows_1252
from planner.errors import InputError
from planner.formats.source import Source

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,100}encoding=["']([\w-]{1,30})""")
_END_OF_FILE_MARK = "\x1a"
_START_BYTES = 64 * 1024


class Text(NamedTuple):
    """A decoded file whose lines all end in a line feed."""

    name: str
    content: str
    warnings: tuple[str, ...] = ()


def decode(source: Source) -> Text:
    encoding = _encoding(source.data)
    try:
        content = source.data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(error.encoding, "replace")
        cause = "the file is not text in a known encoding; save it as UTF-8"
        raise InputError(cause, source.name, before.count("\n") + 1) from None
    content = content.replace("\r\n", "\n").replace("\r", "\n")
    content = content.lstrip("\ufeff").rstrip(_END_OF_FILE_MARK)
    if (position := content.find("\0")) >= 0:
        cause = "the file holds binary data where text was expected"
        raise InputError(cause, source.name, line_at(content, position))
    if encoding != "cp1252":
        return Text(source.name, content)
    notice = "is not UTF-8 and was read as Windows-1252; if letters look wrong, save it as UTF-8"
    return Text(source.name, content, (f"{source.name} {notice}.",))


def decode_start(source: Source) -> str:
    """Enough text to tell what a file is. It never fails."""
    start = source.data[:_START_BYTES]
    return start.decode(_encoding(start), "replace").replace("\r", "\n")


def line_at(content: str, position: int) -> int:
    return content.count("\n", 0, position) + 1


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) // 2:
        return "utf-16-le"
    if even.count(0) > len(even) // 2:
        return "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        if declared := _declared_encoding(data):
            return declared
        if may_be_windows_1252(data):
            return "cp1252"
    return "utf-8"


def _declared_encoding(data: bytes) -> str | None:
    """The encoding that XML declares, if the whole file is text in it."""
    declared = _XML_ENCODING.match(data)
    try:
        is_text = declared and data.decode(declared[1].decode()).startswith("<?xml")
    except (LookupError, UnicodeError):
        return None
    return declared[1].decode() if declared and is_text else None
