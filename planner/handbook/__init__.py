"""A process as a document that people can work from.

The `outline` orders and numbers the steps. `entries` describes each, with `directions` to the next
and `flowcharts` of what it consists of. The result is a `document.Handbook`, which `word` and
`excel` write as files and the web application shows as a page.
"""

import math
from collections import defaultdict
from collections.abc import Sequence

from planner.bpmn.importing import parse
from planner.budget import Budget
from planner.conformance.diagram import read_diagram
from planner.conformance.meaning import Meanings
from planner.conformance.report import Problem
from planner.handbook.details import Details
from planner.handbook.directions import joined
from planner.handbook.document import Cover, Handbook, Line, Link
from planner.handbook.entries import Entries
from planner.handbook.naming import Naming
from planner.handbook.outline import Outline
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Model

__all__ = ["Cover", "Handbook", "build_handbook"]


def build_handbook(
    model: Model,
    xml: str,
    cover: Cover,
    problems: Sequence[Problem] = (),
    limits: Limits = DEFAULT_LIMITS,
) -> Handbook:
    """The handbook of a stored or normalized document. The model may be empty.

    `problems` are those of the check, which are noted at their steps.
    """
    diagram, details = read_diagram(xml, limits.nesting), Details(parse(xml, limits.nesting))
    meanings = Meanings(model, diagram, Budget(math.inf), limits)
    naming = Naming(Outline(diagram), meanings, details)
    processes = tuple(map(Entries(naming, problems).entry, naming.outline.processes))
    return Handbook(cover, processes, _roles(naming), details.collaboration_description())


def _roles(naming: Naming) -> tuple[tuple[str, Line], ...]:
    steps = defaultdict(list)
    for process in naming.outline.processes:
        for item in process.descendants():
            for role in naming.performers(item) if item.number and not item.steps else ():
                steps[role].append((Link(item.number, naming.name(item)),))
    return tuple((role, Line(joined(links, "; "))) for role, links in steps.items())
