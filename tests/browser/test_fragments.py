"""What an inserted plan remembers, and what becomes of that as users go on editing."""

import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing, kind
from tests.browser.pointing import choose_step, click_flow

PROCESSED = 'sam:goal="PO.status:processed"'


@pytest.fixture
def composed(editor, example_model):
    """Two tasks in place of the call activity `Step`."""
    xml = scenes.chain(("Step", f'{PROCESSED} calledElement="Purchasing"'))
    editor.open(xml.replace("task", "callActivity"), example_model).select("Step")
    editor.compose()
    editor.insert()
    return Drawing(editor.stored()["xml"])


def test_the_request_and_verdict_are_shown_and_folding_restores_the_step(editor, composed):
    editor.reload()
    editor.select(composed.named("Process PO Data").get("id"))
    card = editor.panel.get_by_role("region", name="Fragment")
    expect(card).to_contain_text("Purchase Order: Status is Processed")
    expect(card).to_contain_text("Always reaches the goal")

    editor.button("Fold back into the step").click()
    after = Drawing(editor.stored()["xml"])
    step = after.by_id["Step"]
    assert (kind(step), step.get("calledElement")) == ("callActivity", "Purchasing")
    assert after.boxes == Drawing(scenes.chain(("Step", ""))).boxes
    assert after.all("extensionElements") == []


def test_planning_again_changes_nothing_until_the_plan_is_replaced(editor, composed):
    choose_step(editor, "Step")
    editor.button("Plan again").click()
    editor.choose("Goal: Status", "Ordered")
    editor.compose()
    assert Drawing(editor.stored()["xml"]).facts() == composed.facts()

    editor.button("Replace").click()
    expect(editor.preview).to_be_hidden()
    after = Drawing(editor.stored()["xml"])
    (fragment,) = after.all("fragment")
    assert [fragment.get(key) for key in ("name", "goal", "verdict")] == [
        "Step",
        "PO.status:ordered",
        "weak",
    ]
    assert len(after.actions) == 6
    assert after.problems() == set()
    editor.button("Undo").click()
    assert Drawing(editor.stored()["xml"]).facts() == composed.facts()


def test_folding_says_what_else_it_removes(editor, composed):
    click_flow(editor, composed.named("Create PO").findtext("{*}outgoing"))
    editor.button("Do one action").click()
    editor.panel.get_by_role("searchbox").fill("archive cq")
    editor.panel.get_by_role("button", name="Archive CQ").click()
    editor.select(composed.named("Create PO").get("id"))
    expect(editor.panel).to_contain_text("Folding removes “Archive CQ")

    editor.button("Fold back into the step").click()
    after = Drawing(editor.stored()["xml"])
    assert (after.actions, len(after.all("sequenceFlow"))) == ([], 2)


def test_handlers_go_with_their_fragment(editor, example_model):
    xml = scenes.chain(("Step", 'sam:start="PO.status:processed" sam:goal="PO.status:ordered"'))
    editor.open(xml, example_model).select("Step")
    before = Drawing(editor.downloaded())
    editor.compose()
    editor.preview.get_by_label("Add lanes for").uncheck()
    editor.insert()
    editor.select(Drawing(editor.stored()["xml"]).named("Check PO Data").get("id"))
    editor.button("Correct the data and check again").click()
    editor.select(Drawing(editor.stored()["xml"]).named("Decide PO Approval").get("id"))
    expect(editor.panel).to_contain_text("Folding removes 1 exception handler")

    editor.button("Fold back into the step").click()
    after = Drawing(editor.stored()["xml"])
    assert after.planes.keys() == before.planes.keys()
    assert after.problems() == set()


def test_deleting_parts_withdraws_the_verdict_and_at_last_the_record(editor, composed):
    first, second = (task.get("id") for task in composed.actions)
    editor.select(first)
    editor.page.keyboard.press("Delete")
    assert Drawing(editor.stored()["xml"]).all("fragment")[0].get("verdict") is None
    editor.select(second)
    expect(editor.panel).to_contain_text("Changed since it was planned")
    editor.page.keyboard.press("Delete")
    assert Drawing(editor.stored()["xml"]).all("fragment") == []

    editor.button("Undo").click()
    editor.button("Undo").click()
    assert Drawing(editor.stored()["xml"]).facts() == composed.facts()


@pytest.mark.parametrize(("copied", "sizes"), [(1, [2]), (2, [2, 2])])
def test_only_a_whole_copy_is_a_fragment_and_then_one_of_its_own(editor, composed, copied, sizes):
    for task in composed.actions[:copied]:
        editor.shape(task.get("id")).click(modifiers=["Shift"])
    editor.page.keyboard.press("ControlOrMeta+c")
    editor.page.keyboard.press("ControlOrMeta+v")
    expect(editor.canvas.locator(".djs-drag-group")).to_be_attached()
    editor.page.mouse.move(480, 560, steps=3)
    editor.page.mouse.click(480, 560)

    after = Drawing(editor.stored()["xml"])
    owners = [task.get(f"{SAM}partOf") for task in after.actions]
    assert len(owners) == 2 + copied
    assert [owners.count(each.get("id")) for each in after.all("fragment")] == sizes
    assert sum(map(bool, owners)) == sum(sizes)
    assert {each.get("goal") for each in after.all("fragment")} == {"PO.status:processed"}


def test_a_sub_process_opens_in_sight_and_names_the_way_back(editor, example_model):
    editor.open(scenes.chain(("Step", 'sam:goal="CQ.submission:submitted"')), example_model)
    editor.select("Step")
    editor.compose()
    editor.button("Insert as sub-process").click()
    editor.canvas.locator(".bjs-drilldown").click()
    last = Drawing(editor.stored()["xml"]).named("Submit CQ")
    expect(editor.shape(last.get("id"))).to_be_in_viewport()
    editor.canvas.get_by_role("link", name="Whole process").click()
    expect(editor.shape("Begin")).to_be_visible()


def test_a_sub_process_is_folded_from_inside(editor, example_model):
    editor.open(scenes.chain(("Step", PROCESSED)), example_model).select("Step")
    editor.compose()
    editor.button("Insert as sub-process").click()
    editor.canvas.locator(".bjs-drilldown").click()
    editor.select(Drawing(editor.stored()["xml"]).named("Create PO").get("id"))
    editor.button("Fold back into the step").click()

    expect(editor.shape("Begin")).to_be_visible()
    after = Drawing(editor.stored()["xml"])
    assert (kind(after.by_id["Step"]), len(after.all("BPMNDiagram"))) == ("task", 1)
