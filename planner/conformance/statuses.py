"""The statuses that a run can have when it reaches an element (the paper's footnote 12)."""

from collections import defaultdict

from planner.budget import Budget, CutOff
from planner.conformance.diagram import Diagram, Flow, Kind, Node
from planner.conformance.game import Game
from planner.conformance.meaning import Meanings
from planner.conformance.net import Check
from planner.conformance.regression import Regression
from planner.conformance.report import Fault, PossibleStatuses
from planner.conformance.slices import slices
from planner.conformance.translation import translate
from planner.errors import InputError
from planner.formula import And, Fact
from planner.model import Model


def possible_statuses(
    model: Model, diagram: Diagram, element: str, budget: Budget
) -> PossibleStatuses:
    process, flows = _flows_at(diagram, element)
    reads_all = And(tuple(Fact(key, value) for key, value in model.initial.items()))
    probe = Check(Fault.START, process, reads_all)
    found: defaultdict[str, set[str | None]] = defaultdict(set)
    complete = True
    try:
        net = translate(Meanings(model, process, budget), process, budget, (flows, probe))
        written = {key for each in net.transitions for key in (*each.sets, *each.assumes)}
        for runs, answered in slices(Game(net), (frozenset([key]) for key in written), budget):
            lost = any(each.remark and not each.remark.fault for each in runs.fired_at)
            complete &= runs.complete and not lost
            states = [n for each, at in runs.fired_at.items() if each.check is probe for n in at]
            regression = Regression(runs, model, budget)
            for (key,) in answered:
                found[key] |= regression.values(key, states)
    except CutOff:
        complete = False
    values = {}
    for key, variable in model.variables.items():
        if not found[key].isdisjoint(variable.values):
            possible = {value or variable.initial for value in found[key]}
            values[key] = tuple(value for value in variable.values if value in possible)
    return PossibleStatuses(values, complete)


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
