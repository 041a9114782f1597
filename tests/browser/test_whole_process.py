"""Composing and checking across steps, branches and pools, on processes that invite mistakes."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.accessibility import violations
from tests.browser.drawing import SAM, Drawing
from tests.browser.pointing import choose_step

PROCESSES = Path(__file__).parents[1] / "data" / "faults" / "processes"


@pytest.fixture
def opened(editor, example_model):
    return lambda name: editor.open((PROCESSES / f"{name}.bpmn").read_text("utf-8"), example_model)


def compose(editor, step):
    """The drawing once the step is composed."""
    choose_step(editor, step)
    editor.compose()
    editor.insert()
    return Drawing(editor.stored()["xml"])


def actions(drawing):
    return {task.get(f"{SAM}action") for task in drawing.actions}


def objects(drawing):
    return {task.get(f"{SAM}object") for task in drawing.actions}


def problems(editor):
    editor.tab("Check")
    return editor.panel.get_by_role("list", name="Problems").locator("> li")


def expect_no_problems(editor):
    editor.tab("Check")
    expect(editor.panel.locator('.check-tab[aria-busy="false"]')).to_contain_text("No problems")


@pytest.mark.parametrize(
    ("name", "task"),
    [
        ("release-bypassed", "Create Delivery"),
        ("release-deleted", "Create Delivery"),
        ("optional-step-composed", "Match with Order and Receipt"),
    ],
)
def test_a_start_that_no_longer_holds_is_found_and_planned_again(editor, opened, name, task):
    opened(name)
    problem = problems(editor).filter(has_text=f"“{task}")
    problem.get_by_role("button").first.click()
    expect(problem.get_by_role("button", name="Insert the missing")).to_be_visible()
    stale = editor.panel.get_by_role("list", name="Out of date")
    stale.get_by_role("button", name="Plan again").first.click()
    editor.button("Replace").click()
    expect(editor.preview).to_be_hidden()
    expect_no_problems(editor)


def test_a_step_after_an_optional_one_serves_both_runs(editor, opened):
    drawing = compose(opened("optional-step"), "Pay supplier")
    assert sum(f"{SAM}when" in flow.attrib for flow in drawing.all("sequenceFlow")) == 2
    assert objects(drawing) == {"PO", "GR", "SI"}
    expect_no_problems(editor)


@pytest.mark.parametrize(
    ("name", "step", "only"),
    [("ship-then-bill", "Bill customer", "CI"), ("two-pools", "Ship goods", "DL")],
)
def test_a_step_does_not_repeat_work_that_is_not_composed_yet(editor, opened, name, step, only):
    assert objects(compose(opened(name), step)) == {only}
    expect_no_problems(editor)


def test_the_last_step_of_a_sketch_starts_from_what_the_others_will_leave(editor, opened):
    planned = actions(compose(opened("order-to-cash-sketch"), "Close order"))
    on_the_order = {action for action in planned if "Customer Invoice" not in action}
    assert on_the_order == {"Complete Sales Order", "Close Sales Order"}


def test_an_alarm_clears_once_the_gateway_is_tied_to_statuses(editor, opened):
    problems(opened("own-gateway")).get_by_role("button").first.click()
    editor.button("Tie the gateway to statuses").click()
    editor.choose("Decide by the statuses of", "Purchase Order")
    way = "Go to “Check PO Approval Status” when: Choose a status"
    editor.choose(way, "Consistency is Consistent")
    expect_no_problems(editor)


def test_a_question_asked_twice_gets_the_same_answer(editor, opened):
    opened("same-question-twice").select("g2")
    editor.choose("Decide by the statuses of", "Goods Receipt")
    editor.choose("Go to “Pay supplier” when: Choose a status", "Life cycle is Posted")
    editor.canvas.click(position={"x": 400, "y": 20})
    assert objects(compose(editor, "Pay supplier")) == {"SI"}
    expect_no_problems(editor)


def test_assumptions_and_accepted_findings_stay_in_sight(editor, example_model, editor_of):
    archive = 'sam:object="CQ" sam:action="Archive CQ"'
    believed = 'sam:start="PO.status:created" sam:goal="PO.status:processed"'
    team = editor.add_team("Findings", approver="reviewer")
    xml = scenes.chain(("Step", believed), ("First", archive), ("Again", archive))
    compose(editor.open(xml, example_model, team=team), "Step")
    problems(editor).get_by_role("button").first.click()
    editor.button("Accept this finding…").click()
    editor.page.keyboard.type("Archiving <twice> does no harm")
    assert violations(editor.page) == []
    editor.button("Accept").click()
    expect(editor.panel).to_contain_text("Passes with 1 assumption and 1 accepted finding")
    expect(editor.panel.get_by_role("list", name="Taken on trust")).to_contain_text("Created")
    expect(editor.panel).not_to_contain_text("No problems")
    editor.rename("Once more", "Again")
    editor.stored()

    review = editor.api("POST", f"{editor.path}reviews/", data={"reviewers": ["approver"]})
    reviewer = editor_of("approver").page
    reviewer.goto(f"/reviews/{review['id']}/")
    findings = reviewer.get_by_role("group", name="Conformance")
    expect(findings).to_contain_text("1 accepted finding")
    expect(findings).to_contain_text("Reason: Archiving <twice> does no harm")
    expect(findings).to_contain_text("Taken on trust")

    editor.button("Withdraw the acceptance").click()
    expect(problems(editor)).to_have_count(1)
    editor.button("Undo").click()
    expect(problems(editor)).to_have_count(0)
    stored = editor.stored()
    changed = "Submit CQ".join(stored["xml"].rsplit("Archive CQ", 1))
    editor.api("PUT", editor.path, data={"base_revision": stored["revision"], "xml": changed})
    expect(problems(editor)).to_have_count(1)
