"""The statements that Mermaid's and PlantUML's state diagrams share."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from planner.errors import InputError
from planner.formats.bounds import check_nesting
from planner.formats.workflows.machine import Workflows
from planner.formats.workflows.state_diagram import TERMINAL, Arrow, Diagram, Flattener, Region
from planner.limits import Limits

_KEY = r'\[\*\]|"[^"]++"|\w++(?:[.-]\w++)*?'
_DECORATION = r"(?:\s*+(?:<<\w+>>|\[\[\w+\]\]|:::[\w-]++|#[^\s{]++))*+"
_SHAFT = r"-++(?:\[[^\]]*+\])?(?:up?|do?|down|le?|left|ri?|right)?(?:\[[^\]]*+\])?-*+"
_ARROW = re.compile(
    rf"(?P<left>{_KEY}){_DECORATION}\s*+(?:{_SHAFT}>|(?P<reversed><){_SHAFT})\s*+"
    rf"(?P<right>{_KEY}){_DECORATION}\s*+(?::(?P<text>.*)|;)?"
)
_STATE = re.compile(
    rf"(?:state\s++)?(?P<first>{_KEY})(?:\s++as\s++(?P<second>{_KEY}))?"
    rf"(?P<decoration>{_DECORATION})\s*+(?:(?P<opens>\{{)\s*+(?P<closes>\}})?|:(?P<text>.*)|;)?"
)
_STEREOTYPE = re.compile(r"(?:<<|\[\[)(\w+)")
_NOTE = re.compile(r"(floating\s+)?note\s+(?:\"|(left|right|top|bottom|on|as)\b)", re.IGNORECASE)
_NOTE_END = re.compile(r"end\s*note", re.IGNORECASE)
_LINE_BREAK = re.compile(r"\\[nlr]|<br\s*/?>")
_LONGEST_LINE = 2000


class Dialect(NamedTuple):
    """Where the two languages differ."""

    ignored: re.Pattern[str]
    """A line that only styles."""
    blocks: dict[re.Pattern[str], re.Pattern[str]]
    """The first line of a block that only styles, and its last."""
    descriptions_are_labels: bool
    """Whether `A : text` shows the text in place of A."""
    mention_moves_state: bool
    """Whether a composite state takes in a known state by naming it."""


class DiagramReader:
    """Reads one diagram into `found`."""

    def __init__(self, dialect: Dialect, found: Workflows, limits: Limits) -> None:
        self._dialect, self._found, self._limits = dialect, found, limits
        self._diagram = Diagram("")
        self._open: list[tuple[str, int]] = []
        """The composite states around the present line, each with the line that opens it."""
        self._nested: set[str] = set()

    def read(self, title: str, lines: Iterable[tuple[int, str]]) -> None:
        self._diagram.title = title
        block_end, block_line = None, 0
        for number, text in lines:
            line = text.strip()
            if block_end:
                block_end = None if block_end.search(line) else block_end
            elif arrow := _ARROW.fullmatch(line[:_LONGEST_LINE]):
                self._arrow(arrow, number)
            elif block_end := self._block_end(line):
                block_line = number
            elif line and not (self._dialect.ignored.match(line) or _NOTE.match(line)):
                self._statement(line, number)
        if block_end or self._open:
            opened = block_line if block_end else self._open[-1][1]
            raise InputError("what begins here is never closed", None, opened)
        self._found.machines.append(Flattener(self._diagram, self._found, self._limits).machine())

    def _block_end(self, line: str) -> re.Pattern[str] | None:
        if _NOTE.match(line):
            return None if ":" in line or '"' in line else _NOTE_END
        blocks = self._dialect.blocks.items()
        return next((end for start, end in blocks if start.fullmatch(line)), None)

    def _statement(self, line: str, number: int) -> None:
        if line == "}" and self._open:
            self._open.pop()
        elif re.fullmatch(r"--+|\|\|+", line) and self._open:
            self._diagram.regions[self._open[-1][0]].append(Region())
        elif (state := _STATE.fullmatch(line[:_LONGEST_LINE])) and state["first"] != TERMINAL:
            self._state(state, number)
        else:
            self._found.warn(f"{line[:200]!r} cannot be read, and was left out", number)

    def _arrow(self, match: re.Match[str], number: int) -> None:
        source, target = self._mention(match["left"]), self._mention(match["right"])
        if match["reversed"]:
            source, target = target, source
        arrow = Arrow(source, target, _words(match["text"] or ""), number)
        if source != TERMINAL:
            (self._region.ends if target == TERMINAL else self._diagram.arrows).append(arrow)
        elif target != TERMINAL:
            self._region.starts.append(arrow)

    def _state(self, match: re.Match[str], number: int) -> None:
        key, alias = match["first"], match["second"]
        if alias and not alias.startswith('"'):
            key, alias = alias, key
        key = self._mention(key)
        if alias:
            self._diagram.labels[key] = _words(alias)
        elif match["text"] and self._dialect.descriptions_are_labels:
            self._diagram.labels.setdefault(key, _words(match["text"]))
        if stereotype := _STEREOTYPE.search(match["decoration"]):
            self._diagram.kinds[key] = stereotype[1].lower()
            if "history" in stereotype[1].lower():
                self._found.warn("a history state was read as a plain status", number)
        if match["opens"] and not match["closes"]:
            if any(key == state for state, _ in self._open):
                raise InputError(f"the state {key[:200]!r} lies inside itself", None, number)
            self._diagram.regions.setdefault(key, [Region()])
            self._open.append((key, number))
            check_nesting(len(self._open), self._limits)

    def _mention(self, written: str) -> str:
        """The state's key. A state that is new here lies in the composite state around it."""
        key = _words(written) or written
        if key == TERMINAL:
            return key
        may_move = self._dialect.mention_moves_state and key not in self._diagram.regions
        if self._open and key not in self._nested and (may_move or key not in self._diagram.kinds):
            self._nested.add(key)
            self._region.states.append(key)
        self._diagram.kinds.setdefault(key, "")
        return key

    @property
    def _region(self) -> Region:
        return self._diagram.regions[self._open[-1][0]][-1] if self._open else self._diagram.top


def _words(text: str) -> str:
    return " ".join(_LINE_BREAK.sub(" ", text).split()).strip('"').strip()
