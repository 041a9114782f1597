import re

import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing
from tests.browser.execution import flows_run

PURCHASE = scenes.chain(
    ("Order", 'sam:goal="PO.status:ordered"'),
    ("Receive", 'sam:goal="GR.lifeCycle:posted"'),
    ("Pay", 'sam:goal="SI.payment:paid"'),
)


def compose_all(editor, account="Composed", collapsed=False):
    editor.panel.get_by_label("As sub-processes").set_checked(collapsed)
    editor.button("Compose all").click()
    expect(editor.panel.get_by_role("status").locator("strong")).to_contain_text(account)
    return Drawing(editor.stored()["xml"])


def all_flows(drawing):
    return {flow.get("id") for flow in drawing.all("sequenceFlow")}


@pytest.mark.parametrize("collapsed", [False, True])
def test_each_step_starts_where_the_last_ended_and_the_whole_runs(editor, example_model, collapsed):
    editor.open(PURCHASE, example_model)
    before = Drawing(editor.downloaded())
    after = compose_all(editor, "Composed 3 steps", collapsed)

    actions = [task.get(f"{SAM}action") for task in after.actions]
    assert len(actions) == len(set(actions))
    assert {task.get("name").split("\n")[1] for task in after.actions} == {
        "(Purchase Order)",
        "(Goods Receipt)",
        "(Supplier Invoice)",
    }
    assert after.problems() == set()
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []
    assert flows_run(after) == all_flows(after)

    editor.button("Undo").click()
    undone = Drawing(editor.stored()["xml"])
    assert (undone.meaning(), undone.boxes) == (before.meaning(), before.boxes)


def test_one_undo_is_promised_only_until_the_next_change(editor, example_model):
    editor.open(scenes.chain(("Step", 'sam:goal="PO.status:created"')), example_model)
    compose_all(editor)
    expect(editor.panel).to_contain_text("One undo")
    editor.rename("Needed", "Begin")
    editor.canvas.click(position={"x": 300, "y": 20})
    expect(editor.panel).to_contain_text("Composed 1 step")
    expect(editor.panel).not_to_contain_text("One undo")


def test_the_example_process_runs_along_every_branch(example):
    after = compose_all(example, "Composed 2 steps")
    assert after.problems() == set()
    assert flows_run(after, accepted=True) | flows_run(after, accepted=False) == all_flows(after)


def test_steps_that_cannot_be_composed_are_accounted_for(editor, example_model):
    xml = scenes.chain(
        ("Order", 'sam:goal="PO.status:ordered"'),
        ("Again", 'sam:goal="PO.status:ordered"'),
        ("Approve", 'sam:goal="PO.approval:granted"'),
        ("Confirm", 'sam:goal="PO.confirmation:confirmed"'),
        ("Revive", 'sam:start="CQ.archiving:archived" sam:goal="CQ.archiving:notArchived"'),
        ("Typo", 'sam:goal="CQ.aproval:granted"'),
    )
    after = compose_all(editor.open(xml, example_model), "Composed 1 of 6 steps")

    left = editor.panel.get_by_role("list", name="Steps not composed").get_by_role("listitem")
    reasons = {
        "Again": "already holds",
        "Approve": "Status of Purchase Order is Ordered. Then no plan",
        "Confirm": "how “Approve” ends",
        "Revive": "the goal that Archiving of Customer Quote is Not archived",
        "Typo": "nearest is 'approval'",
    }
    for name, reason in reasons.items():
        expect(left.filter(has_text=re.compile(f"^{name}")).first).to_contain_text(reason)
    expect(editor.panel.get_by_text("It is taken on trust that Archiving")).to_have_count(1)
    assert reasons.keys() < after.by_id.keys()
    editor.button("Approve").click()
    expect(editor.menu("Start: Status")).to_have_text("Ordered")


def hold_the_job(editor):
    held = []
    editor.page.route("**/compositions/", lambda route: held.append(route), times=1)
    with editor.page.expect_request("**/compositions/"):
        editor.button("Compose all").click()
    expect(editor.panel).to_contain_text("Planning 3 steps")
    return held[0]


def test_cancelling_changes_nothing(editor, example_model):
    job = hold_the_job(editor.open(PURCHASE, example_model))
    editor.button("Cancel").click()
    with editor.page.expect_response("**/compositions/"):
        job.continue_()
    expect(editor.button("Compose all")).to_be_visible()
    assert editor.stored()["revision"] == 1


def test_plans_for_a_process_that_has_changed_meanwhile_are_made_anew(editor, example_model):
    job = hold_the_job(editor.open(PURCHASE, example_model))
    changed = editor.stored()["xml"].replace('sam:goal="PO.status:ordered"', "")
    editor.api("PUT", editor.path, data={"base_revision": 1, "xml": changed})
    expect(editor.panel).to_contain_text("Planning 2 steps")
    job.continue_()
    expect(editor.panel).to_contain_text("Composed 2 steps")
    assert Drawing(editor.stored()["xml"]).named("Create PO") is not None
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []
