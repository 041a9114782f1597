"""Guessing the encoding of text that is not UTF-8."""

import re

_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xc5\xd0\xd1][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_RUN_OF_HIGH_BYTES = re.compile(rb"[\xc0-\xff]{4}")


def may_be_windows_1252(data: bytes) -> bool:
    """Damaged UTF-8, or whole words in another script, would be garbled by this guess."""
    return not (_UTF8_SEQUENCE.search(data) or _RUN_OF_HIGH_BYTES.search(data))
