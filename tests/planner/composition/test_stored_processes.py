"""Small processes on the example model in which the steps depend on one another."""

import pytest

from planner.composition.document import with_plans
from planner.conformance import check_process
from planner.formula import Fact
from tests.planner.composition.example import (
    MODEL,
    actions,
    composed,
    composer,
    objects,
    stored,
    tied,
)


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("release-bypassed", "Create Delivery"),
        ("release-deleted", "Create Delivery"),
        ("optional-step-composed", "Match with Order and Receipt"),
    ],
)
def test_a_start_that_a_run_does_not_bring_is_not_believed(name, task):
    report = check_process(MODEL, xml := stored(name))
    (problem,), (stale,) = report.problems, report.stale
    assert problem.message.startswith(f"“{task}")
    assert not {"Procure", "Release order"} & {visit.name for visit in problem.run}
    assert problem.replan == stale.replan == "b"
    assert report.unjudged == ()
    again = composer(xml).step("b")
    assert again.request.start == ()
    assert objects(again) & {"SO", "PO"}


def test_a_step_after_an_optional_one_serves_both_runs():
    step = composer(xml := stored("optional-step")).step("b")
    whole, short = step.cases
    assert isinstance(whole.when, Fact)
    assert {node.action.object for node in short.parts[0].nodes} == {"SI"}
    assert {node.action.object for node in whole.parts[0].nodes} == {"PO", "GR", "SI"}
    report = check_process(MODEL, composed(xml))
    assert (report.conforms, report.unjudged, report.stale) == (True, (), ())
    assert len(report.conditions) == 2


@pytest.mark.parametrize(
    ("name", "element", "worked_on", "filled"),
    [
        ("ship-then-bill", "b", {"CI"}, "DL.goodsIssue:posted"),
        ("two-pools", "a", {"DL"}, "SO.release:released"),
        ("order-to-cash-sketch", "Activity_0eo0que", {"SO", "CI"}, "SO.fulfilment:finished"),
    ],
)
def test_a_step_starts_from_what_earlier_ones_will_leave(name, element, worked_on, filled):
    step = composer(xml := stored(name)).step(element)
    assert (len(step.cases), objects(step)) == (1, worked_on)
    assert not {"Create Sales Order", "Cancel Sales Order"} & set(actions(step))
    assert filled in map(str, step.filled)
    report = check_process(MODEL, composed(with_plans(MODEL, xml, [step])))
    assert (report.conforms, report.unjudged, report.stale) == (True, (), ())


def test_a_gateway_that_is_tied_to_statuses_clears_its_alarm():
    assert [each.element for each in check_process(MODEL, stored("own-gateway")).problems] == ["d"]
    report = check_process(MODEL, tied(stored("own-gateway"), g_d="PO.consistency:consistent"))
    assert (report.conforms, report.unjudged) == (True, ())


def test_a_question_that_is_asked_twice_gets_one_answer():
    xml = tied(stored("same-question-twice"), g2_b="GR.lifeCycle:posted")
    step = composer(xml).step("b")
    assert (len(step.cases), objects(step)) == (1, {"SI"})
    xml = composed(xml)
    assert check_process(MODEL, xml).conforms
    assert not check_process(MODEL, tied(xml, g2_b="")).conforms
