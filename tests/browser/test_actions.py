"""Single actions, placed and branched by hand."""

import re

from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.accessibility import violations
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


def test_flows_are_tied_to_statuses_and_told_apart_without_names(editor, example_model):
    xml = scenes.split_after('sam:object="PO" sam:action="Check PO Data"')
    xml = xml.replace('name="Usual"', "").replace('name="Other"', "")
    named = xml.replace('id="Split_Other"', 'id="Split_Other" name="No"')
    editor.open(named, example_model).select("Split")
    top, other = (
        f"Go to the next step ({way}) when" for way in ("the top flow", "the bottom flow")
    )
    editor.choose("Decide by the statuses of", "Purchase Order")
    editor.choose(f"{top}: Choose a status", "Consistency is Consistent")
    editor.choose(f"{top}: And…", "Status is not Cancelled")
    editor.choose("Decide by the statuses of", "Goods Receipt")
    editor.choose(f"{top}: Or…", "Life cycle is Posted")
    editor.choose(f"{other}: Choose a status", "Life cycle is Created")
    expect(editor.panel).to_contain_text("Life cycle of Goods Receipt is Created")
    assert violations(editor.page) == []

    flows = Drawing(editor.stored()["xml"]).by_id
    assert flows["Split_Usual"].get(f"{SAM}when") == (
        "PO.consistency:consistent AND NOT PO.status:cancelled OR GR.lifeCycle:posted"
    )
    assert flows["Split_Other"].get("name") == "No"

    editor.button("Remove “Consistency of Purchase Order is Consistent”").click()
    editor.button("Remove “Life cycle of Goods Receipt is Posted”").click()
    expect(editor.canvas).to_contain_text(re.compile(r"Step\s*No\s*Status"))
    flow = Drawing(editor.stored()["xml"]).by_id["Split_Usual"]
    assert flow.get("name") == "Status of Purchase Order is not Cancelled"


def test_a_formula_beyond_the_menus_is_shown_in_words_and_can_be_removed(editor, example_model):
    when = 'sam:when="NOT (PO.status:created OR PO.status:ordered)"'
    xml = scenes.split_after("").replace('id="Split_Other"', f'id="Split_Other" {when}')
    click_flow(editor.open(xml, example_model), "Split_Other")
    words = "not (Status of Purchase Order is Created or Status of Purchase Order is Ordered)"
    editor.button(f"Remove “{words}”").click()
    expect(editor.menu("Go to “Other” when: Choose a status")).to_be_visible()
    assert "sam:when" not in editor.stored()["xml"]


def test_a_repeatable_action_shows_its_marks_and_can_be_led_back(editor):
    action = {"name": "Decide", "pre": "NOT state:granted", "effect": "state:granted OR state:open"}
    marks = {"role": "Clerk", "repeatable": True, "exceptional": True}
    variable = {"name": "state", "values": ["open", "granted"], "initial": "open"}
    claim = {"name": "Claim", "variables": [variable], "actions": [action | marks]}
    model = editor.import_model({"format": "sam-model/1", "name": "Claims", "objects": [claim]})
    xml = scenes.split_after("").replace('targetRef="Other"', 'targetRef="Step"')
    editor.open(xml, model).select("Step")
    editor.button("Do one action").click()
    expect(editor.panel.locator(".label-chip")).to_have_text(["Clerk", "Repeatable", "Last resort"])
    find(editor, "decide", "Decide")
    expect(editor.panel).to_contain_text("a branch can lead back")
    editor.choose("When State is Open", "Goes back for another try")
    editor.choose("When State is Granted", "Goes to “Usual”")
    assert Drawing(editor.stored()["xml"]).by_id["Split_Other"].get(f"{SAM}outcomes") == "1"
