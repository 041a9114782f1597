"""Matching a name that someone typed against the names that a model has."""

import difflib
import re
import unicodedata
from collections.abc import Collection

from planner.errors import InputError

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
"""What XML, a database or a terminal cannot carry."""


def check_printable(text: str) -> None:
    if found := UNPRINTABLE.search(text):
        raise InputError(f"{text[:200]!r} holds the unprintable character U+{ord(found[0]):04X}")


def is_name(text: str) -> bool:
    """Whether text may name an object, a variable or a value."""
    # Combining marks count: Hindi or Thai cannot be spelled without them.
    return bool(text) and all(c in "_-" or unicodedata.category(c)[0] in "LMN" for c in text)


def match_name(typed: str, known: Collection[str], kind: str, owner: str = "the model") -> str:
    """The known name that was meant, in any letter case where that is unambiguous."""
    if typed in known:
        return typed
    wanted = _folded(typed)
    matches = [name for name in known if _folded(name) == wanted]
    if len(matches) == 1:
        return matches[0]
    if matches:
        choices = " or ".join(f"'{name}'" for name in matches)
        raise InputError(f"the {kind} '{typed}' of {owner} is ambiguous; write {choices}")
    by_folded = {_folded(name): name for name in known}
    nearest = difflib.get_close_matches(wanted[:200], by_folded, n=1, cutoff=0)
    hint = f"; the nearest is '{by_folded[nearest[0]]}'" if nearest else ""
    raise InputError(f"{owner} has no {kind} '{typed[:200]}'{hint}")


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()
