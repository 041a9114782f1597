"""Matching a name that someone typed against the names that a model has."""

import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from planner.errors import InputError

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
"""What XML, a database or a terminal cannot carry."""
_PUNCTUATION = re.compile(r"[\s()/&.,'\N{RIGHT SINGLE QUOTATION MARK}?]")
_PLAIN_NAME = re.compile("[A-Za-z0-9_-]+")
_FEW = 8
"""So many values are listed when none is close to what was typed."""


def check_printable(text: str) -> None:
    if found := UNPRINTABLE.search(text):
        raise InputError(f"{text[:200]!r} holds the unprintable character U+{ord(found[0]):04X}")


def is_name(text: str) -> bool:
    """Whether text may name an object, a variable or a value."""
    if _PLAIN_NAME.fullmatch(text):
        return True
    # Combining marks count: Hindi or Thai cannot be spelled without them.
    return bool(text) and all(c in "_-" or unicodedata.category(c)[0] in "LMN" for c in text)


def as_name(text: str, fallback: str) -> str:
    """The text with `_` for whatever a name may not hold."""
    if is_name(text):
        return text
    return "_".join("".join(c if is_name(c) else " " for c in text).split()) or fallback


def is_wording(text: str) -> bool:
    """Whether text is a name but for blanks and punctuation. Signs such as `<` or `!` matter."""
    return is_name(text[:1]) and is_name(_PUNCTUATION.sub("", text))


class NameIndex:
    """Names that are searched many times, each time without reading them all."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._names = dict.fromkeys(names)
        self._by_spelling: dict[Callable[[str], str], dict[str, list[str]]] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def add(self, name: str) -> None:
        if name not in self._names:
            self._names[name] = None
            for spelling, index in self._by_spelling.items():
                index.setdefault(spelling(name), []).append(name)

    def meant_by(self, typed: str) -> Sequence[str]:
        """The names that fit best: exactly, in any letter case, or as words with blanks."""
        if typed in self._names:
            return [typed]
        typed = typed.strip()
        spellings: list[Callable[[str], str]] = [_folded]
        if not is_name(typed) and is_wording(typed):
            spellings += [_made_from, _letters]
        for spelling in spellings:
            if matches := self._index(spelling).get(spelling(typed)):
                return matches
        return []

    def _index(self, spelling: Callable[[str], str]) -> dict[str, list[str]]:
        if spelling not in self._by_spelling:
            index: dict[str, list[str]] = {}
            for name in self._names:
                index.setdefault(spelling(name), []).append(name)
            self._by_spelling[spelling] = index
        return self._by_spelling[spelling]


def match_name(typed: str, known: Iterable[str], kind: str, owner: str = "the model") -> str:
    """The known name that was meant, where that is unambiguous."""
    known = known if isinstance(known, NameIndex) else NameIndex(known)
    matches = known.meant_by(typed)
    if len(matches) == 1:
        return matches[0]
    if matches:
        choices = " or ".join(f"'{name}'" for name in matches)
        raise InputError(f"the {kind} '{typed}' of {owner} is ambiguous; write {choices}")
    by_folded = {_folded(name): name for name in known}
    nearest = difflib.get_close_matches(_folded(typed)[:200], by_folded, n=1, cutoff=0)
    hint = f"; the nearest is '{by_folded[nearest[0]]}'" if nearest else ""
    is_typo = difflib.get_close_matches(_folded(typed)[:200], nearest)
    if kind == "value" and not is_typo and 1 < len(by_folded) <= _FEW:
        hint += f" among {some_of(by_folded.values())}"
    raise InputError(f"{owner} has no {kind} '{typed[:200]}'{hint}")


def some_of(names: Iterable[str], most: int = 10) -> str:
    """The first few names in quotes, and a count of the others."""
    distinct = list(dict.fromkeys(names))
    shown = ", ".join(f"'{UNPRINTABLE.sub(' ', name[:200])}'" for name in distinct[:most])
    return shown + (f" and {len(distinct) - most:,} more" if len(distinct) > most else "")


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()


@lru_cache(maxsize=8192)
def _made_from(text: str) -> str:
    return _folded(as_name(text, ""))


def _letters(text: str) -> str:
    return _made_from(text).replace("_", "").replace("-", "")
