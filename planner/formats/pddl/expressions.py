"""PDDL text as nested lists that keep their lines and their letter case."""

import re
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_actions, check_nesting
from planner.formats.text import Text, line_at
from planner.limits import Limits

_TOKEN = re.compile(r"[()\n]|;.*|[^\s();]+")
_START = re.compile(
    r"(?:\s++|;.*+|\(\s*in-package[^()]*\))*+\((?:\s++|;.*+)*+define(?:\s++|;.*+)*+"
    r"\(\s*(domain|problem)\s+([^\s()]+)",
    re.IGNORECASE,
)
# `define`, a section and an atom stand around and inside the operators of a formula.
_FRAME = 3
_SECTION = 2
_ACTION = re.compile(r";.*|(:action)(?![^\s();])", re.IGNORECASE)


class Expression(list["Expression | str"]):
    __slots__ = ("breaks", "file", "line")
    file: str
    line: int
    breaks: list[tuple[int, int]]
    """For each further line, the index of its first part and its number. Only sections have it."""

    @property
    def head(self) -> str:
        return self[0].lower() if self and isinstance(self[0], str) else ""

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.file, self.line)

    def line_of(self, index: int) -> int:
        """The line on which a part of a section stands."""
        return max((line for first, line in self.breaks if first <= index), default=self.line)

    def lists(self, start: int = 1) -> list["Expression"]:
        return [self.as_list(part) for part in self[start:]]

    def symbols(self, start: int = 1) -> list[str]:
        return [self.as_symbol(part) for part in self[start:]]

    def as_list(self, part: "Expression | str") -> "Expression":
        if isinstance(part, str):
            raise self.error(f"'{part[:200]}' stands where a '(' is expected")
        return part

    def as_symbol(self, part: "Expression | str") -> str:
        if not isinstance(part, str):
            raise part.error("a '(' stands where a name is expected")
        return part

    def operands(self, count: int) -> list["Expression"]:
        if len(self) != count + 1:
            raise self.error(f"'{self.head}' takes {count} part(s), not {len(self) - 1}")
        return self.lists()


class Heading(NamedTuple):
    kind: str
    name: str


def heading(content: str) -> Heading | None:
    """What a text defines first, if it starts as PDDL does."""
    found = _START.match(content)
    return Heading(found[1].lower(), found[2].lower()) if found else None


def parse_expressions(text: Text, limits: Limits) -> list[Expression]:
    current = root = Expression()
    root.file, root.line = text.name, 1
    around: list[Expression] = []
    line = 1
    _count_actions(text, limits)
    try:
        for match in _TOKEN.finditer(text.content):
            token = match[0]
            if token == "(":
                check_nesting(len(around) + 1 - _FRAME, limits)
                around.append(current)
                current.append(current := Expression())
                current.file, current.line = text.name, line
                if len(around) == _SECTION:
                    current.breaks = []
            elif token == ")" and around:
                current = around.pop()
            elif token == "\n":
                line += 1
                if len(around) == _SECTION:
                    current.breaks.append((len(current), line))
            elif token[0] == ":" and not current:
                _check_section_depth(token, around)
                current.append(token)
            elif token[0] != ";":
                if not around or not token.isprintable():
                    raise InputError(_stray(token))
                current.append(token)
    except InputError as error:
        raise error.at(text.name, line) from None
    if around:
        raise current.error("a '(' is never closed")
    return root.lists(0)


def _count_actions(text: Text, limits: Limits) -> None:
    """Refuses too many actions before any of them is parsed."""
    if text.content.count(":") <= limits.actions:
        return
    for count, found in enumerate((each for each in _ACTION.finditer(text.content) if each[1]), 1):
        try:
            check_actions(count, limits)
        except InputError as error:
            raise error.at(text.name, line_at(text.content, found.start())) from None


def _check_section_depth(keyword: str, around: list[Expression]) -> None:
    """Finds a miscounted parenthesis at the next section instead of at the end of the file."""
    if len(around) > _SECTION:
        raise around[2].error(f"a '(' is not closed before the next '{keyword[:200]}'")
    if len(around) < _SECTION:
        raise InputError(f"'{keyword[:200]}' is outside 'define'; there is one ')' too many above")


def _stray(token: str) -> str:
    if token == ")":
        return "a ')' closes nothing"
    if not token.isprintable():
        return f"{token[:200]!r} holds an unprintable character"
    return f"'{token[:200]}' stands outside all parentheses"
