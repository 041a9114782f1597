"""Single actions, placed and branched by hand."""

from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing
from tests.browser.execution import flows_run
from tests.browser.pointing import click_flow


def find(editor, words, label):
    editor.panel.get_by_role("searchbox").fill(words)
    editor.panel.get_by_role("button", name=label).click()


def test_a_found_action_is_put_down_with_the_pointer(editor, example_model):
    editor.open(scenes.lone_step('sam:object="PO" sam:action="Create PO"'), example_model)
    editor.button("Actions").click()
    find(editor, "delivery pack", "Pack Goods")
    editor.page.mouse.move(480, 560, steps=3)
    editor.page.mouse.click(480, 560)

    names = {t.get(f"{SAM}action"): t.get("name") for t in Drawing(editor.stored()["xml"]).actions}
    assert names == {"Create PO": "Step\n(Purchase Order)", "Pack Goods": "Pack Goods\n(Delivery)"}


def test_outcomes_are_led_down_hand_drawn_branches_or_marked_as_failing(editor, example_model):
    editor.open(scenes.split_after('sam:goal="SO.approval:approved"'), example_model).select("Step")
    editor.button("Do one action").click()
    find(editor, "decide order approval", "Decide Order Approval")
    editor.choose("When Approval is Approved", "Goes to “Usual”")
    editor.choose("When Approval is Rejected", "Fails")
    click_flow(editor, "Split_Other")
    editor.panel.get_by_label("Approval is In revision").check()

    after = Drawing(editor.stored()["xml"])
    step, other = after.by_id["Step"], after.by_id["Split_Other"]
    assert (step.get(f"{SAM}goal"), step.get(f"{SAM}fails")) == (None, "1")
    assert after.by_id["Split"].get("name") == "Approval?"
    assert (other.get("name"), other.get(f"{SAM}outcomes")) == ("Approval is In revision", "2")
    assert after.problems() == set()
    assert flows_run(after) == {flow.get("id") for flow in after.all("sequenceFlow")}
    expect(editor.canvas.locator(".may-fail")).to_have_count(1)

    editor.panel.get_by_label("Approval is Rejected").check()
    after = Drawing(editor.stored()["xml"])
    assert after.by_id["Split_Other"].get("name") == "Approval is Rejected or In revision"
    assert after.by_id["Split_Other"].findtext("{*}conditionExpression") == "outcome in [1, 2]"
    assert after.by_id["Step"].get(f"{SAM}fails") is None
    assert after.by_id["Step"].find("{*}documentation") is None
