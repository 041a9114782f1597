"""A result's BPMN."""

from collections.abc import Sequence
from dataclasses import replace
from time import perf_counter

from planner.bpmn import Case, plan_to_bpmn
from planner.bpmn.generate.document import process_xml
from planner.bpmn.generate.translation import Translation
from planner.collector import collector_paused
from planner.model import Model
from planner.result import Result
from planner.task import Task

_MOST_TASKS_WITHOUT_PHASES = 15


def drawn(task: Task, result: Result, phases: bool = False) -> tuple[Result, str]:
    """The result with the time of drawing added to its `seconds`, and its plan's XML."""
    started = perf_counter()
    xml = plan_to_bpmn(task.model, result.parts, task=task, phases=phases)
    return replace(result, seconds=result.seconds + perf_counter() - started), xml


@collector_paused()
def drawings(model: Model, cases: Sequence[Case], task: Task | None = None) -> dict[str, str]:
    """The XML of each form in which the editor may insert a plan.

    `bpmn` is always there. A large plan on several objects also has `bpmn_phases`. Where either has
    several lanes, the same name with `_flat` has it without them.
    """
    translation = Translation(model, cases, task.goal if task else ())
    processes = {"bpmn": translation.process(phases=False)}
    tasks = sum(bool(each.step) for each in processes["bpmn"].elements)
    if tasks > _MOST_TASKS_WITHOUT_PHASES and len(translation.objects) > 1:
        phased = translation.process(phases=True)
        if len(phased.elements) < len(processes["bpmn"].elements):
            processes["bpmn_phases"] = phased
    found = {}
    for key, process in processes.items():
        found[key] = process_xml(process, "", task, lanes=True)
        if len({each.role for each in process.elements if each.steps}) > 1:
            found[f"{key}_flat"] = process_xml(process, "", task, lanes=False)
    return found
