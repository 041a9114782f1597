"""Checking a drawn process against a model. Nothing here plans."""

from dataclasses import replace

from planner.bpmn.importing import normalize
from planner.budget import Budget, CutOff
from planner.conformance.acceptance import with_reasons
from planner.conformance.caveats import caveats, red_tasks
from planner.conformance.diagram import Diagram, read_diagram
from planner.conformance.implied import add_implied
from planner.conformance.inspection import Inspection
from planner.conformance.meaning import Meanings
from planner.conformance.messages import pools_of
from planner.conformance.report import Condition, PossibleStatuses, Problem, Report, Unjudged
from planner.conformance.statuses import possible_statuses
from planner.conformance.wording import cut_off_words
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Model
from planner.recursion import stack_room
from planner.words import formula_words

__all__ = [
    "CUTOFF",
    "PossibleStatuses",
    "Problem",
    "Report",
    "check_normalized",
    "check_process",
    "statuses_at",
]

CUTOFF = 5.0


def check_process(
    model: Model, xml: str, *, cutoff: float = CUTOFF, limits: Limits = DEFAULT_LIMITS
) -> Report:
    """Check every run of every process in the document. Raises `InputError` if it is not BPMN.

    The document is first mended as an import would mend it, so that both find the same.
    """
    xml, warnings = normalize(xml, limits.nesting)
    return replace(check_normalized(model, xml, cutoff=cutoff, limits=limits), warnings=warnings)


@stack_room()
def check_normalized(
    model: Model, xml: str, *, cutoff: float = CUTOFF, limits: Limits = DEFAULT_LIMITS
) -> Report:
    """Check a document that needs no mending, such as a stored one."""
    budget, diagram = Budget(cutoff), _diagram(xml, limits)
    try:
        meanings = Meanings(model, diagram, budget, limits)
    except CutOff as cut_off:
        return Report((), (Unjudged("", cut_off_words(cut_off)),), (), complete=False)
    groups = pools_of(diagram, meanings)
    inspections = [Inspection(pools, meanings, budget) for pools in groups]
    found = [*meanings.problems, *(problem for each in inspections for problem in each.problems)]
    found = with_reasons(found, diagram)
    notes = [*caveats(diagram, groups, meanings), *(n for i in inspections for n in i.unjudged)]
    return Report(
        problems=tuple(problem for problem in found if not problem.reason),
        unjudged=tuple(dict.fromkeys(notes)),
        red_tasks=tuple(red_tasks(diagram, meanings)),
        complete=all(each.complete for each in inspections),
        accepted=tuple(problem for problem in found if problem.reason),
        stale=tuple(stale for each in inspections for stale in each.stale),
        conditions=tuple(
            Condition(flow.id, formula_words(model, when)) for flow, when in meanings.when.items()
        ),
    )


@stack_room()
def statuses_at(
    model: Model, xml: str, element: str, *, cutoff: float = CUTOFF, limits: Limits = DEFAULT_LIMITS
) -> PossibleStatuses:
    """The values of the variables that earlier steps may have set when a run reaches an element."""
    return possible_statuses(model, _diagram(xml, limits), element, Budget(cutoff), limits)


def _diagram(xml: str, limits: Limits) -> Diagram:
    add_implied(diagram := read_diagram(xml, limits.nesting))
    return diagram
