"""The statuses that a run can have when it reaches an element (the paper's footnote 12)."""

from planner.budget import Budget, CutOff
from planner.conformance.diagram import Diagram, Flow, Kind, Node
from planner.conformance.flow_faults import lost_runs
from planner.conformance.game import Game
from planner.conformance.meaning import Meanings
from planner.conformance.messages import pools_of
from planner.conformance.net import Check
from planner.conformance.report import Fault, PossibleStatuses
from planner.conformance.slices import slices
from planner.conformance.states import UNKNOWN
from planner.conformance.translation import translate
from planner.errors import InputError
from planner.formula import And, Fact
from planner.limits import Limits
from planner.model import Model


def possible_statuses(
    model: Model, diagram: Diagram, element: str, budget: Budget, limits: Limits
) -> PossibleStatuses:
    """Steps that are not composed count with their goals alone, as in the check."""
    process, flows = _flows_at(diagram, element)
    reads_all = And(tuple(Fact(key, value) for key, value in model.initial.items()))
    probe = Check(Fault.START, process, reads_all)
    found: dict[str, tuple[str, ...]] = {}
    complete = True
    try:
        meanings = Meanings(model, diagram, budget, limits)
        groups = pools_of(diagram, meanings, process)
        pools = next(each for each in groups if process in each.processes)
        net = translate(meanings, pools, budget, probe=(flows, probe))
        written = {frozenset([key]) for each in net.transitions for key in each.writes}
        for reach, answered in slices(Game(net), written, model, budget):
            complete &= reach.runs.complete and not any(lost_runs(reach))
            firings = (reach.firing(each) for each in net.transitions if each.check is probe)
            at = {marking: states for each in firings for marking, states in each.items()}
            values = reach.sets.values(reach.sets.union_of(at.values()))
            for (key,) in answered:
                possible = values.get(key, [model.initial[key]])
                known = tuple(value for value in possible if value != UNKNOWN)
                hidden = UNKNOWN in possible and set(known) <= {model.initial[key]}
                if reach.flow.is_written(key, at) and not hidden:
                    found[key] = known
    except CutOff:
        complete = False
    return PossibleStatuses({key: found[key] for key in model.variables if key in found}, complete)


def _flows_at(diagram: Diagram, element: str) -> tuple[Node, list[Flow]]:
    """The process that has the element, and the flows on which a token is when it reaches it."""
    for process in diagram.processes:
        for node in process.descendants():
            if node.id == element:
                joins = node.kind in (Kind.AND, Kind.OR) or not (
                    node.incoming or node.kind is Kind.TASK
                )
                return process, node.outgoing if joins else node.incoming
            if flows := [flow for flow in node.outgoing if flow.id == element]:
                return process, flows
    raise InputError(f"the process has no step, event, gateway or flow '{element[:200]}'")
