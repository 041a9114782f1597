"""Mermaid's state diagrams, alone or in the code blocks of a Markdown file."""

import re
from collections.abc import Iterator

from planner.formats.naming import title_of_file
from planner.formats.text import Text
from planner.formats.workflows.diagram_syntax import DiagramReader, Dialect
from planner.formats.workflows.machine import Workflows
from planner.limits import Limits

_START = re.compile(r"^[ \t]*+stateDiagram(-v2)?[ \t]*+(%%.*)?$", re.MULTILINE)
_FENCES = ("```", "~~~")
_DIALECT = Dialect(
    ignored=re.compile(r"(direction|classDef|class|style|click|hide|scale)\s+[^\s:]|acc\w+\s*[:{]"),
    blocks={re.compile(r"accDescr\s*\{[^}]*"): re.compile(r"\}")},
    descriptions_are_labels=True,
    mention_moves_state=True,
)


def recognizes(content: str) -> bool:
    return _START.search(content) is not None


def read(text: Text, limits: Limits) -> Workflows:
    found = Workflows(text.name)
    for title, lines in _diagrams(text.content):
        DiagramReader(_DIALECT, found, limits).read(title or title_of_file(text.name), lines)
    return found


def _diagrams(content: str) -> Iterator[tuple[str, list[tuple[int, str]]]]:
    """Each diagram's lines, and its title from the front matter or the heading above it."""
    title = ""
    lines: list[tuple[int, str]] | None = None
    for number, line in enumerate([*content.split("\n"), _FENCES[0]], 1):
        starts = _START.match(line)
        if lines is not None and (starts or line.strip().startswith(_FENCES)):
            yield title, lines
            title, lines = "", None
        if starts:
            lines = []
        elif lines is not None:
            lines.append((number, line.partition("%%")[0]))
        elif heading := re.match(r"(?:\s*+title:|#++ )(.*)", line):
            title = heading[1].strip(" \"'")
