from dataclasses import replace

import pytest

from planner import examples
from planner.bpmn import plan_to_bpmn
from planner.formats import Source, read_model
from planner.solve import Planner
from planner.task import Task
from tests.planner.bpmn.checks import problems
from tests.planner.models import stored_model

MODEL = read_model(Source("model.json", examples.MODEL.read_bytes())).model


def test_the_quote_is_the_papers():
    quote = MODEL.object("CQ")
    actions = tuple(replace(action, role="") for action in quote.actions)
    assert replace(quote, actions=actions) == stored_model("customer-quote.json").object("CQ")


def test_every_action_has_a_role():
    assert all(action.role for action in MODEL.actions)


@pytest.mark.parametrize(
    ("goal", "fulfilling", "cancelling"),
    [
        ("SO.lifeCycle:closed", "Complete Sales Order", "Request Order Cancellation"),
        ("PO.closure:closed", "Post Supplier Invoice", "Cancel PO"),
    ],
)
def test_closing_an_order_fulfils_it_and_cancels_only_after_a_setback(goal, fulfilling, cancelling):
    (part,) = Planner(MODEL).solve(Task.parse(MODEL, [goal])).parts
    names = [node.action.name for node in part.nodes]
    assert fulfilling in names
    setbacks = {
        fact.value
        for index, outcome in part.entries[names.index(cancelling)]
        for fact in part.nodes[index].action.outcomes[outcome]
    }
    bad = {"incomplete", "inconsistent", "notConsistent", "exceeded", "rejected", "notGranted"}
    assert setbacks <= bad


@pytest.mark.parametrize("name", [each.name for each in MODEL.objects])
def test_every_value_and_action_can_occur(name):
    found = Planner(MODEL).findings(name)
    assert (found.unreached, found.dead_actions, found.complete) == ((), (), True)


def test_releasing_a_purchase_order_is_figure_11():
    task = Task.parse(MODEL, ["PO.status:ordered"], ["PO.status:created"])
    xml = plan_to_bpmn(MODEL, Planner(MODEL).solve(task).parts, task=task)
    assert [xml.count(each) for each in ("sam:action", "Diverging", "sam:fails")] == [5, 1, 2]
    assert 'sam:start="PO.status:created" sam:goal="PO.status:ordered"' in xml


def test_order_to_cash_and_procure_to_pay_run_side_by_side():
    task = Task.parse(MODEL, ["SO.lifeCycle:closed", "CI.payment:paid", "SI.payment:paid"])
    parts = Planner(MODEL).solve(task).parts
    assert [{node.action.object for node in part.nodes} for part in parts] == [
        {"SO", "DL", "CI"},
        {"PO", "GR", "SI"},
    ]
    assert problems(plan_to_bpmn(MODEL, parts), task) == []
