"""From bytes to text. The bytes outrank the declaration, which tools often leave stale."""

import codecs
import json
from collections.abc import Callable, Iterator
from contextlib import suppress

from planner.bpmn.importing.spelling import DECLARATION
from planner.charsets import may_be_windows_1252
from planner.errors import InputError

_WINDOWS = "windows-1252"


def decode(data: bytes, warn: Callable[[str], None] = lambda _: None) -> str:
    """The text of an XML file. `warn` is told if it is not in the encoding that it declares."""
    # This tells the Unicode encodings apart in any text that starts in ASCII.
    detected: str = json.detect_encoding(data)
    found = DECLARATION.match(data[:800].decode(detected, "replace").lstrip())
    declared = found[2] if found else ""
    for encoding in _candidates(data, detected, declared):
        with suppress(LookupError, ValueError):
            text = data.decode(encoding)
            if found and not text.lstrip().startswith("<?xml"):
                continue
            if not text.isascii() and _family(encoding) != _family(declared or detected):
                claim = f"declares the encoding {declared}" if declared else "declares no encoding"
                actual = encoding.removesuffix("-sig").upper()
                warn(f"The file {claim}, but was read as {actual}. Check its accented letters.")
            return text
    raise _refusal(data, declared if detected == "utf-8" and declared else detected)


def _candidates(data: bytes, detected: str, declared: str) -> Iterator[str]:
    """The likeliest first. Text in another encoding is hardly ever valid UTF-8 by chance."""
    is_legacy = detected == "utf-8" and not _family(declared).startswith("utf")
    if is_legacy and data.isascii():
        yield declared
    yield detected
    if is_legacy:
        # Where Windows has quotes and the euro sign, Latin-1 has only control characters.
        yield from [_WINDOWS, declared] if _family(declared) == "cp1252" else [declared]
    is_default = _family(declared) in ("", "ascii") or not is_legacy
    if detected == "utf-8" and is_default and may_be_windows_1252(data):
        yield _WINDOWS


def _family(encoding: str) -> str:
    """One name for all that differ only in byte order, a mark, or control characters."""
    try:
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        return encoding
    name = name.removesuffix("-sig").removesuffix("-le").removesuffix("-be")
    return "cp1252" if name == "iso8859-1" else name


def _refusal(data: bytes, encoding: str) -> InputError:
    line = 1
    try:
        data.decode(encoding)
    except UnicodeDecodeError as error:
        line += data.count(b"\n", 0, error.start)
    except (LookupError, ValueError):
        return InputError(f"the encoding '{encoding}' is not known", line=1)
    return InputError(
        f"the text is not valid {encoding.upper()}; save the file as UTF-8", line=line
    )
