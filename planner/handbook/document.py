"""The handbook as its writers see it: text and pictures, with nothing left to work out."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, TypeAlias

KEY = (
    "Each step says where the work goes on, so follow its directions rather than the order of the "
    "numbers. In the diagrams, a red step with a warning sign may fail, and a shaded one has a "
    "diagram of its own. At a diamond with a cross one way is taken, and at one with a plus, all."
)
_DEEPEST_HEADING = 4
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with U+FFFD for each control character, which no Office file or SVG can hold."""
    return _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n").replace("\r", "\n"))


class Link(NamedTuple):
    """A mention of a step."""

    number: str
    name: str = ""

    @property
    def anchor(self) -> str:
        """What it leads to, as an HTML id and as a Word bookmark."""
        return f"step_{self.number.replace('.', '_')}"

    def __str__(self) -> str:
        name = f"“{self.name}”" if self.name[:1].isdigit() else self.name
        return f"{self.number} {name}".strip()


Text: TypeAlias = tuple[str | Link, ...]


@dataclass(frozen=True)
class Line:
    """One statement, which may hold only under a `condition`, such as an outcome."""

    text: Text
    condition: str = ""
    failure: bool = False

    def __str__(self) -> str:
        words = "".join(map(str, self.text))
        return f"{self.condition}: {words}" if self.condition else words


class Field(StrEnum):
    """What an entry can say about its step, in the order in which it does."""

    WHO = "Who"
    DESCRIPTION = "Description"
    WHEN = "When"
    NEEDS = "Needs"
    GOAL = "Goal"
    FIRST = "First"
    EXCHANGES = "Messages and data"
    ENDINGS = "How it ends"
    NEXT = "Next"
    FAILURE = "On failure"
    MEANWHILE = "Meanwhile"
    NOTES = "Notes"


class Picture(NamedTuple):
    """A diagram that fits an A4 page when it is shown at this size, in CSS pixels."""

    svg: str
    width: int
    height: int
    caption: str


@dataclass(frozen=True)
class Entry:
    """A step with all that its performer must know, and the steps that it consists of.

    A whole process is an entry without a number.
    """

    number: str
    name: str
    kind: str
    fields: Mapping[Field, tuple[Line, ...]]
    may_fail: bool = False
    pictures: tuple[Picture, ...] = ()
    """Those of its own steps."""
    pictures_before: tuple[Picture, ...] = ()
    """The later part of its parent's diagram that begins with this step."""
    steps: tuple["Entry", ...] = ()

    @property
    def link(self) -> Link:
        return Link(self.number, self.name)

    @property
    def level(self) -> int:
        """That of its heading."""
        return min(self.number.count(".") + 1, _DEEPEST_HEADING)

    @property
    def tag(self) -> str:
        """What stands beside its name."""
        if self.may_fail:
            return "May fail"
        return "" if self.kind == "Step" or self.steps else self.kind

    @property
    def who(self) -> str:
        return self.text(Field.WHO)

    @property
    def has_purposes(self) -> bool:
        return any(step.purpose for step in self.steps)

    @property
    def purpose(self) -> str:
        """Its goal, or else the beginning of its description."""
        described = self.text(Field.DESCRIPTION).partition("\n")[0]
        return self.text(Field.GOAL) or described[:160] + "…" * (len(described) > 160)

    def text(self, field: Field) -> str:
        return "\n".join(map(str, self.fields.get(field, ())))

    def descendants(self) -> Iterator["Entry"]:
        for step in self.steps:
            yield step
            yield from step.descendants()


@dataclass(frozen=True)
class Cover:
    """Which document this is. `standing` is on every page, as in "Draft, revision 7"."""

    title: str
    standing: str = ""
    facts: tuple[tuple[str, str], ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Handbook:
    """`processes` has one entry for each pool, and `roles` the steps of each performer."""

    cover: Cover
    processes: tuple[Entry, ...]
    roles: tuple[tuple[str, Line], ...]
    description: str = ""

    @property
    def steps(self) -> list[Entry]:
        return [step for process in self.processes for step in process.descendants()]
