"""A process as a workflow engine runs it, with the meaning that the check gives it.

What BPMN only implies is drawn in (`explicit`). Splits get conditions (`branching`), for which
statuses become variables (`statuses`). Each error is led to its handler (`failures`), and steps get
the engine's task types (`tasks`). The rest is listed (`obstacles`). Only `engines` differ.
"""

from dataclasses import dataclass

from planner.bpmn.convert.branching import Branching
from planner.bpmn.convert.document import Document
from planner.bpmn.convert.engines import ENGINES
from planner.bpmn.convert.explicit import make_explicit
from planner.bpmn.convert.failures import Failures
from planner.bpmn.convert.obstacles import Obstacle, check_obstacles, element_obstacles
from planner.bpmn.convert.reading import Reading
from planner.bpmn.convert.repeated_joins import enclose_repeated_blocks
from planner.bpmn.convert.statuses import StatusVariables
from planner.bpmn.convert.tasks import Tasks
from planner.bpmn.convert.unseen_statuses import unseen_statuses
from planner.bpmn.importing import normalize
from planner.bpmn.vocabulary import NAMESPACES
from planner.conformance import check_normalized
from planner.errors import InputError
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Model
from planner.recursion import stack_room

__all__ = ["ENGINES", "Conversion", "Obstacle", "convert_process"]


@dataclass(frozen=True)
class Conversion:
    """The converted document, and what in it will not run as drawn.

    `warnings` say how the document was mended first, as an import would mend it.
    """

    xml: str
    obstacles: tuple[Obstacle, ...]
    warnings: tuple[str, ...]


@stack_room()
def convert_process(
    model: Model, xml: str, engine: str, *, limits: Limits = DEFAULT_LIMITS
) -> Conversion:
    """Convert every process of the document for one of `ENGINES`. Every id is kept.

    Raises `InputError` if the document is not BPMN.
    """
    if (target := ENGINES.get(engine)) is None:
        raise InputError(f"there is no engine “{engine}”; choose one of {', '.join(ENGINES)}")
    xml, warnings = normalize(xml, limits.nesting)
    report = check_normalized(model, xml, limits=limits)
    document = Document(xml, limits)
    document.declare({"xsi": NAMESPACES["xsi"], **target.namespaces})
    make_explicit(document)
    if not target.joins_in_loops:
        enclose_repeated_blocks(document, limits)
    reading = Reading(model, document.text(), limits)
    statuses = StatusVariables(reading, document)
    branching = Branching(reading, document, target, statuses)
    obstacles = [
        *element_obstacles(reading, document, target),
        *branching.write_conditions(),
        *unseen_statuses(reading, target),
        *check_obstacles(report),
    ]
    statuses.write_entry_steps(target)
    failures = Failures(reading, document, target)
    failures.lead_to_handlers()
    Tasks(reading, document, target, statuses, branching, failures).write()
    target.finish(document)
    return Conversion(document.text(), tuple(dict.fromkeys(obstacles)), warnings)
