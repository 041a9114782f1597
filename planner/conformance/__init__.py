"""Checking a drawn process against a model. Nothing here plans."""

from planner.budget import Budget, CutOff
from planner.conformance.caveats import red_tasks
from planner.conformance.diagram import Diagram, read_diagram
from planner.conformance.implied import add_implied
from planner.conformance.inspection import Inspection
from planner.conformance.meaning import Meanings
from planner.conformance.report import PossibleStatuses, Problem, Report, Unjudged
from planner.conformance.statuses import possible_statuses
from planner.conformance.wording import cut_off_words
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Model

__all__ = ["CUTOFF", "PossibleStatuses", "Problem", "Report", "check_process", "statuses_at"]

CUTOFF = 5.0


def check_process(
    model: Model, xml: str, *, cutoff: float = CUTOFF, limits: Limits = DEFAULT_LIMITS
) -> Report:
    """Check every run of every process in the document. Raises `InputError` if it is not BPMN."""
    budget, diagram = Budget(cutoff), _diagram(xml, limits.nesting)
    try:
        meanings = {process: Meanings(model, process, budget) for process in diagram.processes}
    except CutOff as cut_off:
        return Report((), (Unjudged("", cut_off_words(cut_off)),), (), complete=False)
    writes = {each: meanings[each].may_change(each) for each in diagram.in_touch}
    inspections = []
    for process in diagram.processes:
        others = writes.keys() - {process} if process in writes else ()
        shared = {variable for other in others for variable in writes[other]}
        inspections.append(Inspection(process, meanings[process], shared, budget))
    return Report(
        tuple(problem for each in inspections for problem in each.problems),
        tuple(dict.fromkeys(note for each in inspections for note in each.unjudged)),
        tuple(task for process in meanings for task in red_tasks(process, meanings[process])),
        all(each.complete for each in inspections),
    )


def statuses_at(
    model: Model, xml: str, element: str, *, cutoff: float = CUTOFF, limits: Limits = DEFAULT_LIMITS
) -> PossibleStatuses:
    """The values of the variables that earlier steps may have set when a run reaches an element."""
    return possible_statuses(model, _diagram(xml, limits.nesting), element, Budget(cutoff))


def _diagram(xml: str, nesting: int) -> Diagram:
    diagram = read_diagram(xml, nesting)
    for process in diagram.processes:
        add_implied(process)
    return diagram
