"""BPMN: generating it from plans, laying it out, and mending and merging what others wrote."""

from collections.abc import Sequence

from planner.bpmn.generate.document import process_xml
from planner.bpmn.generate.translation import Case, Translation
from planner.collector import collector_paused
from planner.formula import TRUE
from planner.model import Model
from planner.plan import Part
from planner.recursion import stack_room
from planner.task import Task

__all__ = ["Case", "cases_to_bpmn", "plan_to_bpmn"]


def plan_to_bpmn(
    model: Model,
    parts: Sequence[Part],
    name: str = "",
    *,
    task: Task | None = None,
    phases: bool = False,
) -> str:
    """The XML of a whole process, with its diagram, that carries out the plan.

    Given the task, the process records its start and goal, so that it can be checked against them.
    With `phases`, each stretch of work on one object is a collapsed sub-process.
    """
    return cases_to_bpmn(model, [Case(TRUE, parts)], name, task=task, phases=phases)


@collector_paused()
@stack_room()
def cases_to_bpmn(
    model: Model,
    cases: Sequence[Case],
    name: str = "",
    *,
    task: Task | None = None,
    phases: bool = False,
    lanes: bool = True,
) -> str:
    """As `plan_to_bpmn`, for cases that exclude each other.

    If their plans differ, the process opens with an XOR split on statuses.
    """
    process = Translation(model, cases, task.goal if task else ()).process(phases)
    return process_xml(process, name, task, lanes)
