"""Requests over several objects, and starts that come from the steps before."""

from importlib.resources import files

from playwright.sync_api import expect

from tests.browser import scenes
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


def test_the_user_is_asked_only_if_the_branch_taken_changes_the_plan(editor, example_model):
    xml = scenes.chain(
        ("Prepare", 'sam:goal="PO.status:processed PO.consistency:consistent"'),
        ("Check", 'sam:object="PO" sam:action="Check PO Approval Status"'),
        ("Step", 'sam:goal="PO.status:cancelled"'),
    )
    editor.open(xml, example_model).select("Step")
    expect(editor.menu("Start: Approval")).to_have_text("Necessary or Not necessary")
    editor.compose()

    editor.choose("Goal: Status", "Ordered")
    editor.button("Compose").click()
    expect(editor.panel).to_contain_text("Approval of Purchase Order can have several statuses")
    expect(editor.preview).to_be_hidden()
    editor.button("Necessary").click()
    expect(editor.preview).to_contain_text("A weak plan of 2 steps")
    expect(editor.panel).to_contain_text("The steps before can also leave it Not necessary")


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


def test_a_goal_is_not_called_out_of_reach_if_one_branch_allows_it(editor):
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
    xml = scenes.chain(("First", 'sam:object="Order" sam:action="Handle Order"'), ("Step", ""))
    editor.open(xml, model).select("Step")
    editor.choose("Business object", "Bill")
    expect(editor.panel.locator('.statuses[aria-busy="false"]')).to_be_visible()
    editor.choose("Goal: State", "Paid")
    editor.button("Compose").click()
    expect(editor.panel).to_contain_text("State of Order can have several statuses")
    editor.button("Granted").click()
    expect(editor.preview).to_contain_text("A strong plan of 2 steps")
