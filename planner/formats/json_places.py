"""JSON with line numbers, which the standard library's parser does not keep."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from planner.errors import InputError
from planner.formats.bounds import check_nesting
from planner.formats.text import line_at
from planner.limits import Limits

Place: TypeAlias = tuple[str | int, ...]
"""The keys and indexes that lead to a value in a document."""

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|[\[\]{}]|[^\s,:\[\]{}"]+')


def load_json(content: str, limits: Limits) -> object:
    try:
        # Numbers mean nothing in a model, and int() refuses very long ones.
        return json.loads(content, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        cause = f"the JSON is broken at column {error.colno}: {error.msg.removesuffix(' at')}"
        raise InputError(cause, None, error.lineno) from None
    except (_RepeatedKeyError, RecursionError):
        raise _structure_error(content, limits) from None


def lines_of(content: str, wanted: Iterable[Place]) -> dict[Place, int]:
    """The line of each value, or of the nearest value around it if it is missing."""
    places = list(wanted)
    missing = {place[:length] for place in places for length in range(len(place) + 1)}
    lines: dict[Place, int] = {}
    line, counted = 1, 0
    for place, position in _places(content) if missing else ():
        if place in missing:
            line, counted = line + content.count("\n", counted, position), position
            lines[place] = line
            if len(lines) == len(missing):
                break
    return {
        place: next(filter(None, (lines.get(place[:end]) for end in range(len(place), -1, -1))), 1)
        for place in places
    }


def located(content: str, error: InputError, wanted: Place) -> InputError:
    return error.at(None, lines_of(content, [wanted])[wanted])


class _RepeatedKeyError(Exception):
    pass


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entry = dict(pairs)
    if len(entry) < len(pairs):
        raise _RepeatedKeyError
    return entry


def _structure_error(content: str, limits: Limits) -> InputError:
    keys: list[set[str | int]] = []
    for place, position in _places(content):
        try:
            check_nesting(len(place), limits)
            if place and place[-1] in keys[len(place) - 1]:
                raise InputError(f"the key {str(place[-1])[:200]!r} is given twice")
        except InputError as error:
            return error.at(None, line_at(content, position))
        keys[len(place) :] = [set()]
        if place and isinstance(place[-1], str):
            keys[len(place) - 1].add(place[-1])
    return InputError("the nesting is deeper than can be read")


def _places(content: str) -> Iterator[tuple[Place, int]]:
    """Where each value starts, in JSON that is well formed as far as it is read."""
    steps: list[str | int] = []
    closers: list[str] = []
    wants_key = False
    for match in _TOKEN.finditer(content):
        token = match[0]
        if token in ("]", "}"):
            del steps[-1], closers[-1]
        elif wants_key:
            steps[-1], wants_key = json.loads(token), False
            continue
        else:
            if steps and isinstance(steps[-1], int):
                steps[-1] += 1
            yield tuple(steps), match.start()
            if token in ("[", "{"):
                steps.append(-1)
                closers.append("]" if token == "[" else "}")
        wants_key = closers[-1:] == ["}"]
