"""Requests over several objects, and starts that come from the steps before."""

import re
from importlib.resources import files

from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.accessibility import violations
from tests.browser.drawing import SAM, Drawing

CREATE = 'sam:object="PO" sam:action="Create PO"'
BLANK = (files("samweb.processes") / "blank.bpmn").read_text(encoding="utf-8")


def test_starts_are_filled_in_recorded_and_dropped_again_by_folding(editor, example_model):
    xml = scenes.chain(("First", CREATE), ("Step", 'sam:goal="PO.status:processed"'))
    editor.open(xml, example_model).select("Step")
    expect(editor.menu("Start: Status")).to_have_text("Created")
    editor.compose()
    editor.insert()
    after = Drawing(editor.stored()["xml"])
    assert len(after.actions) == 2
    assert after.all("fragment")[0].get("start") == "PO.status:created"

    editor.select(after.named("Process PO Data").get("id"))
    editor.button("Fold back into the step").click()
    assert Drawing(editor.stored()["xml"]).by_id["Step"].get(f"{SAM}start") is None


def test_a_gateway_opens_the_plan_only_if_the_branch_taken_changes_it(editor, example_model):
    xml = scenes.chain(
        ("Prepare", 'sam:goal="PO.status:processed PO.consistency:consistent"'),
        ("Check", 'sam:object="PO" sam:action="Check PO Approval Status"'),
        ("Step", 'sam:start="PO.approval:granted" sam:goal="PO.status:cancelled"'),
    )
    editor.open(xml, example_model).select("Step")
    expect(editor.panel).to_contain_text("so this choice does not count")
    editor.menu("Start: Approval").click()
    expect(editor.option("Not granted")).to_be_disabled()
    editor.option("Necessary or Not necessary").click()
    editor.compose()
    expect(editor.panel).not_to_contain_text("gateway")

    editor.choose("Goal: Status", "Ordered")
    editor.compose()
    expect(editor.panel).to_contain_text("The plan opens with a gateway")
    editor.insert()
    conditions = [
        flow.get(f"{SAM}when") for flow in Drawing(editor.stored()["xml"]).all("sequenceFlow")
    ]
    assert ["PO.approval:" in each for each in conditions if each] == [True, True]
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []


def test_a_step_that_begins_a_new_instance_starts_over(editor, example_model):
    created = 'sam:goal="PO.status:created"'
    xml = scenes.chain(("First", 'sam:goal="PO.status:ordered"'), ("Step", created))
    editor.open(xml, example_model).select("Step")
    expect(editor.menu("Start: Status")).to_have_text("Ordered")
    editor.panel.get_by_label("Begins a new Purchase Order").check()
    expect(editor.menu("Start: Status")).to_have_text("In preparation")
    editor.compose()
    editor.insert()
    assert Drawing(editor.stored()["xml"]).all("fragment")[0].get("fresh") == "PO"
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []

    editor.open(scenes.chain(("First", CREATE), ("Step", CREATE)), example_model).select("Step")
    expect(editor.button("1 problem")).to_be_visible()
    editor.panel.get_by_label("Begins a new Purchase Order").check()
    expect(editor.button("1 problem")).to_be_hidden()


def test_an_object_that_the_plan_pulls_in_can_be_given_a_start(editor, example_model):
    editor.open(scenes.lone_step('sam:goal="GR.lifeCycle:created"'), example_model).select("Step")
    editor.compose()
    expect(editor.preview).to_contain_text("7 steps")
    editor.button("Purchase Order").click()
    editor.choose("Start: Status of Purchase Order", "Ordered")
    editor.compose()
    expect(editor.preview).to_contain_text("A strong plan of 1 step")

    editor.button("Remove Purchase Order").click()
    assert Drawing(editor.stored()["xml"]).by_id["Step"].get(f"{SAM}start") is None


def test_a_new_process_opens_on_its_request_which_may_name_several_objects(editor, example_model):
    created = editor.api(
        "POST", "processes/", data={"name": "Fresh", "model": example_model, "xml": BLANK}
    )
    editor.page.goto(f"/processes/{created['id']}/?compose=1")
    expect(editor.ready().menu("Business object")).to_be_focused()
    editor.choose("Business object", "Purchase Order")
    editor.choose("Goal: Status", "Created")
    editor.choose("Add a business object", "Customer Quote")
    editor.choose("Goal: Archiving of Customer Quote", "Archived")
    editor.compose()
    editor.insert()

    after = Drawing(editor.stored()["xml"])
    assert "compose" not in editor.page.url
    assert {task.get("name") for task in after.actions} == {
        "Create PO\n(Purchase Order)",
        "Archive CQ\n(Customer Quote)",
    }
    assert after.all("fragment")[0].get("name") == (
        "Purchase Order: Status is Created; Customer Quote: Archiving is Archived"
    )


def test_a_state_without_a_plan_is_shown_with_a_run_that_leads_to_it(editor):
    """The branch is about an object two removes from the goal's."""

    def made(name, values, pre, effect):
        variable = {"name": "state", "values": ["new", *values], "initial": "new"}
        action = {"name": f"Handle {name}", "pre": pre, "effect": effect}
        return {"name": name, "variables": [variable], "actions": [action]}

    objects = [
        made("Order", ["denied", "granted"], "state:new", "state:denied OR state:granted"),
        made("Parcel", ["sent"], "Order.state:granted", "state:sent"),
        made("Bill", ["paid"], "Parcel.state:sent", "state:paid"),
    ]
    model = editor.import_model({"format": "sam-model/1", "name": "Chained", "objects": objects})
    handle = ("First", 'sam:object="Order" sam:action="Handle Order"')
    editor.open(scenes.chain(handle, ("Step", 'sam:goal="Bill.state:paid"')), model).select("Step")
    editor.menu("Goal: State").click()
    expect(editor.option("Paid")).to_contain_text("In some runs it cannot be reached")
    editor.page.keyboard.press("Escape")
    editor.button("Compose").click()
    expect(editor.panel.get_by_role("alert")).to_contain_text("State of Order is Denied")
    run = editor.panel.get_by_role("list", name="A run that shows it")
    expect(run).to_contain_text(re.compile("First.*State is Denied"))
    assert violations(editor.page) == []
