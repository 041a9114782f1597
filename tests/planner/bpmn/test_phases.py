"""Stretches of work on one object as collapsed sub-processes."""

from collections import Counter
from dataclasses import replace

import pytest

from planner import examples
from planner.bpmn import Case, plan_to_bpmn
from planner.bpmn.importing import normalize
from planner.bpmn.results import drawings
from planner.conformance import check_process
from planner.formats import Source, read_model
from planner.formula import TRUE, Fact
from planner.plan import STOP
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.checks import picture_of, problems
from tests.planner.bpmn.diagram import Diagram
from tests.planner.bpmn.plans import action, graph, sequence, task_for

MODEL = read_model(Source.from_path(examples.MODEL)).model


def planned(*goal):
    task = Task.parse(MODEL, goal)
    return task, Planner(MODEL).solve(task).parts


@pytest.fixture(scope="module")
def order_to_cash():
    task, parts = planned("SO.lifeCycle:closed", "CI.payment:paid")
    return task, drawings(MODEL, [Case(TRUE, parts)], task)


def phased(*parts, goal=()):
    task = replace(task_for(parts), goal=goal)
    xml = plan_to_bpmn(task.model, parts, task=task, phases=True)
    assert problems(xml, task) == []
    return Diagram(xml)


def assert_fits_the_editor(diagram):
    """What a window of 1366 by 768 leaves beside the palette, a pool's name and its events."""
    picture = picture_of(diagram)
    events = diagram.of_kind("startEvent") + diagram.of_kind("endEvent")
    boxes = [picture.shapes[node.id] for node in diagram.nodes.values() if node not in events]
    assert max(x + width for x, _, width, _ in boxes) - min(box[0] for box in boxes) <= 950
    assert max(mark.bottom for mark in picture.marks) < 600


def test_order_to_cash_fits_a_small_screen(order_to_cash):
    diagram = Diagram(order_to_cash[1]["bpmn_phases"])
    assert [(phase.name, phase.role) for phase in diagram.phases] == [
        ("Sales Order: Released", "Sales"),
        ("Delivery: Goods issue is Posted", "Warehouse"),
        ("Customer Invoice: Released", "Accounts receivable"),
        ("Customer Invoice: Payment is Paid", "Accounts receivable"),
        ("Sales Order: Closed", "Sales"),
    ]
    assert_fits_the_editor(diagram)


@pytest.mark.parametrize("form", ["bpmn", "bpmn_flat", "bpmn_phases", "bpmn_phases_flat"])
def test_every_form_is_sound_and_has_the_same_order_of_steps(order_to_cash, form):
    task, forms = order_to_cash
    xml = forms[form]
    assert problems(xml, task) == []
    assert check_process(MODEL, xml).conforms
    assert normalize(xml) == (xml, ())
    assert bool(Diagram(xml).lanes) == (not form.endswith("flat"))
    assert Diagram(xml).dissolve_phases().longest_way() == Diagram(forms["bpmn"]).longest_way()


def test_a_gateway_on_statuses_follows_a_phase_with_several_ways_on():
    task, parts = planned("SO.lifeCycle:closed")
    xml = plan_to_bpmn(MODEL, parts, task=task, phases=True)
    assert problems(xml, task) == []
    assert check_process(MODEL, xml).conforms
    diagram = Diagram(xml)
    assert_fits_the_editor(diagram)
    phase = diagram.of_kind("startEvent")[0].outgoing[0].target
    assert (phase.name, len(diagram.phases[phase].of_kind("task"))) == ("Sales Order: Released", 12)
    assert {flow.name: flow.target.name for flow in phase.outgoing[0].target.outgoing} == {
        "Release is Released": "Delivery: Goods issue is Posted",
        "Release is Not released": "Sales Order: Cancelled",
    }


def test_ways_on_that_no_status_tells_apart_stay_outside_the_phase():
    decide = action("decide", "x:1", "y:1", pre="a:1")
    other = action("other", "z:1", owner="P")
    diagram = phased(graph((action("a"), 1), (decide, 2, STOP), (other, STOP)))
    assert not diagram.phases


def test_a_small_plan_without_roles_has_one_form():
    task, parts = planned("CQ.archiving:archived")
    assert list(drawings(MODEL, [Case(TRUE, parts)], task)) == ["bpmn"]


def test_parallel_work_on_one_object_is_one_phase_and_a_single_task_is_none():
    diagram = phased(sequence(action("a"), action("c", owner="P"), action("b")))
    assert diagram.arrows() == Counter(["(>+", "+>[O:Bis1]", "+>c", "[O:Bis1]>+", "c>+", "+>)"])


@pytest.mark.parametrize(
    ("goal", "last", "name"),
    [
        ((), ["status:sent"], "O: Sent"),
        ((), ["approval:approved"], "O: Approved"),
        ((), ["approval:granted"], "O: Approval is Granted"),
        ((Fact("O.a", "1"),), ["approval:granted"], "O: A is 1"),
        ((), ["approval:granted", "approval:waived"], "O: A is 1"),
        ((), ["a:2", "a:3"], "O: last"),
    ],
)
def test_a_phase_is_named_after_what_it_surely_achieves(goal, last, name):
    part = graph((action("a"), 1), (action("last", *last), *[STOP] * len(last)))
    assert [phase.name for phase in phased(part, goal=goal).phases] == [name]


def test_a_red_phase_names_its_red_tasks():
    (phase,) = phased(sequence(action("check", "x:1", "x:2"), action("b"))).phases
    assert phase.documentation == "The goal cannot be reached if one of these fails:\n- check"
