"""PlantUML's state diagrams."""

import re

from planner.formats.naming import title_of_file
from planner.formats.text import Text
from planner.formats.workflows.diagram_syntax import DiagramReader, Dialect
from planner.formats.workflows.machine import Workflows
from planner.limits import Limits

_START = re.compile(r"^[ \t]*+@startuml\b(.*)", re.MULTILINE)
# Sequence and class diagrams have the same arrows.
_STATES = re.compile(r"\[\*\]|^[ \t]*+state\s", re.MULTILINE)
_COMMENT = re.compile(r"/'.*?(?:'/|\Z)|^[ \t]*+'[^\n]*", re.DOTALL | re.MULTILINE)
_TITLE = re.compile(r"^[ \t]*+title[ \t]++(?![-:<])(.+)", re.MULTILINE)
_DIALECT = Dialect(
    ignored=re.compile(
        r"(skinparam|hide|show|scale|title|caption|header|footer|left to|top to)\s+[^\s:]"
        r"|!(theme|pragma)\b"
    ),
    blocks={
        re.compile(r"skinparam\b.*\{"): re.compile(r"\}"),
        re.compile("<style>"): re.compile("</style>"),
        re.compile(r"legend(\s+\w+)*|title|header|footer"): re.compile(r"^end\s*\w+$"),
    },
    descriptions_are_labels=False,
    mention_moves_state=False,
)


def recognizes(content: str) -> bool:
    return _START.search(content) is not None


def read(text: Text, limits: Limits) -> Workflows:
    found = Workflows(text.name)
    before, *diagrams = _START.split(text.content)
    line = before.count("\n") + 1
    for name, rest in zip(diagrams[::2], diagrams[1::2], strict=True):
        body = _COMMENT.sub(lambda each: "\n" * each[0].count("\n"), rest.partition("@enduml")[0])
        if _STATES.search(body):
            title = next(iter(_TITLE.findall(body)), name).strip(' "') or title_of_file(text.name)
            DiagramReader(_DIALECT, found, limits).read(title, enumerate(body.split("\n"), line))
        else:
            found.warn("this has neither '[*]' nor 'state', so it is no state diagram", line)
        line += rest.count("\n")
    return found
