"""Plans with roles, loops and phases, as they are previewed and inserted."""

import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing
from tests.browser.pointing import choose_step


def _action(name, role, pre, *outcomes):
    effect = " OR ".join(f"status:{outcome}" for outcome in outcomes)
    marks = {"repeatable": True} if len(outcomes) > 1 else {}
    return {"name": name, "role": role, "pre": f"status:{pre}", "effect": effect} | marks


STATUSES = ["draft", "submitted", "returned", "checked", "approved", "rejected"]
MODEL = {
    "format": "sam-model/1",
    "name": "Synthetic approvals",
    "objects": [
        {
            "name": "Claim",
            "variables": [{"name": "status", "values": STATUSES, "initial": "draft"}],
            "actions": [
                _action("Submit claim", "Middle", "draft", "submitted"),
                _action("Check claim", "bottom", "submitted", "checked", "returned"),
                _action("Revise claim", "Middle", "returned", "draft"),
                _action("Decide claim", "Director", "checked", "approved", "draft", "rejected"),
            ],
        }
    ],
}
APPROVED = 'sam:goal="Claim.status:approved"'


@pytest.fixture
def claims(editor):
    return editor.import_model(MODEL)


def saved(editor):
    return Drawing(editor.stored()["xml"])


def lanes_of_tasks(drawing):
    return {task.get("name"): drawing.lanes().get(task.get("id")) for task in drawing.actions}


def checked(editor):
    """The saved drawing, which is neat and conforms."""
    drawing = saved(editor)
    assert drawing.problems() == set()
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []
    return drawing


def test_a_loop_gets_a_pool_with_lanes_takes_a_handler_and_folds(editor, claims):
    editor.open(scenes.chain(("Step", APPROVED)), claims).select("Step")
    before = Drawing(editor.downloaded())
    editor.compose()
    expect(editor.preview).to_contain_text("until its step turns out well")
    expect(editor.preview.get_by_label("Add lanes for")).to_be_checked()
    editor.insert()

    after = checked(editor)
    assert lanes_of_tasks(after) == {a["name"]: a["role"] for a in MODEL["objects"][0]["actions"]}
    assert len(after.all("lane")) == 3
    # The plan ends in a gateway, so the user's own flow says which outcome leaves the loop.
    assert after.by_id["Step_Finish"].get(f"{SAM}outcomes") == "0"
    editor.button("Undo").click()
    assert saved(editor).meaning() == before.meaning()
    editor.button("Redo").click()
    assert saved(editor).facts() == after.facts()

    editor.select(after.named("Decide claim").get("id"))
    editor.button("End the process").click()
    handled = checked(editor)
    editor.button("Collapse").click()
    assert lanes_of_tasks(checked(editor)) == lanes_of_tasks(after)
    editor.button("Expand").click()
    assert checked(editor).lanes().items() == handled.lanes().items()

    editor.button("Fold back into the step").click()
    folded = saved(editor)
    assert folded.problems() == set()
    assert dict(folded.by_id["Step_Finish"].attrib) == dict(before.by_id["Step_Finish"].attrib)
    assert folded.size(folded.all("participant")[0].get("id"))[0] < 700


@pytest.mark.parametrize("adds", [True, False])
def test_tasks_go_into_the_lanes_that_have_their_roles_names(editor, claims, adds):
    editor.open(scenes.several_flows_in_lanes().replace(scenes.QUOTE, APPROVED), claims)
    editor.select("Step")
    editor.compose()
    editor.preview.get_by_label("Add a lane for Director").set_checked(adds)
    editor.insert()

    after = saved(editor)
    assert lanes_of_tasks(after) == {
        "Submit claim": "Middle",
        "Check claim": "Bottom",
        "Revise claim": "Middle",
        "Decide claim": "Director" if adds else "Middle",
    }
    assert [after.lanes()[id_] for id_ in ("Above", "After", "Below")] == [
        "Top",
        "Middle",
        "Bottom",
    ]
    assert after.problems() == set()


def test_nested_lanes_in_another_order_keep_theirs(editor, claims):
    editor.open(scenes.nested_lanes(APPROVED), claims).select("Step")
    editor.compose()
    expect(editor.preview.get_by_role("checkbox")).to_have_count(0)
    editor.insert()

    after = checked(editor)
    assert lanes_of_tasks(after) == {
        "Submit claim": "Middle",
        "Check claim": "Auditor",
        "Revise claim": "Middle",
        "Decide claim": "Director",
    }


def test_a_diagram_with_other_work_gets_lanes_only_if_asked(editor, claims):
    editor.open(scenes.chain(("Own", ""), ("Step", APPROVED)), claims).select("Step")
    editor.compose()
    expect(editor.preview.get_by_label("Add lanes for")).not_to_be_checked()
    editor.insert()
    assert checked(editor).all("lane") == []

    choose_step(editor, "Step")
    editor.button("Plan again").click()
    editor.compose()
    editor.preview.get_by_label("Add lanes for").check()
    editor.button("Replace").click()
    after = checked(editor)
    assert after.lanes()["Own"] is None
    assert lanes_of_tasks(after)["Decide claim"] == "Director"


def test_the_simulation_leaves_loops_and_shows_gateways_on_statuses(editor, claims):
    when = 'id="Split_Other" sam:when="NOT Claim.status:approved"'
    editor.open(scenes.split_after(APPROVED).replace('id="Split_Other"', when), claims)
    editor.select("Step")
    editor.compose()
    editor.insert()
    editor.button("Simulate").click()
    sheet = editor.page.get_by_role("dialog", name="Simulation")
    expect(sheet.get_by_label("Otherwise")).to_be_checked()
    sheet.get_by_role("button", name="Trigger Event").click()
    sheet.get_by_label("Status of Claim is not Approved").check()
    sheet.locator(".bts-animation-speed-button").last.click()
    expect(sheet.locator(".bts-log")).to_contain_text("Process finished")
    expect(sheet.locator(".bts-log")).to_contain_text("Other")
    expect(sheet.locator(".bts-log")).not_to_contain_text("Revise claim")


def test_the_whole_order_to_cash_is_inserted_in_phases_that_can_be_read(editor, example_model):
    editor.page.set_viewport_size({"width": 1366, "height": 768})
    editor.open(scenes.chain(("Step", 'sam:goal="SO.lifeCycle:closed"')), example_model).select(
        "Step"
    )
    editor.compose()
    expect(editor.preview.get_by_label("Group into phases")).to_be_checked()
    editor.insert()

    after = checked(editor)
    phases = [each.get("id") for each in after.all("subProcess")]
    assert len(after.actions) > 15 > len(phases) > 2
    for id_ in ("Begin", *phases, "Finish"):
        shape = editor.shape(id_).locator(".djs-hit")
        expect(shape).to_be_in_viewport(ratio=1)
        assert shape.bounding_box()["width"] >= 0.66 * after.size(id_)[0]

    editor.select(phases[0])
    editor.button("Expand this phase").click()
    assert saved(editor).problems() == set()
    editor.button("Collapse this phase").click()
    assert saved(editor).problems() == set()
    editor.button("Collapse all into one").click()
    assert checked(editor).by_id[phases[0]].getparent().get("id") == "Step"
    editor.button("Expand").click()
    assert checked(editor).lanes() == after.lanes()

    editor.button("Plan again").click()
    editor.compose()
    editor.preview.get_by_label("Group into phases").uncheck()
    editor.button("Replace").click()
    flat = checked(editor)
    assert {task.get("id") for task in flat.actions} == {task.get("id") for task in after.actions}
    assert {task.getparent().get("id") for task in flat.actions} == {"Process"}


def test_a_red_phase_can_be_read_inside_and_is_no_work_of_the_user(editor, example_model):
    goal = 'sam:goal="SO.lifeCycle:closed CI.payment:paid"'
    editor.open(scenes.chain(("Step", goal)), example_model).select("Step")
    editor.compose()
    editor.insert()
    after = saved(editor)
    phase = after.named("Sales Order: Released").get("id")

    editor.canvas.locator(f'[data-container-id="{phase}"] .bjs-drilldown').click()
    first = editor.shape(after.named("Create Sales Order").get("id")).locator(".djs-hit")
    expect(first).to_be_in_viewport(ratio=1)
    assert first.bounding_box()["width"] >= 65
    editor.canvas.get_by_text("Whole process").click()

    editor.select(phase)
    expect(editor.button("Fold back into the step")).to_be_visible()
    expect(editor.panel).not_to_contain_text("Folding removes")
    ground, red = editor.shape(phase).locator(".djs-visual > rect").first, "rgb(255, 205, 210)"
    editor.button("Expand this phase").click()
    expect(ground).not_to_have_css("fill", red)
    editor.button("Collapse this phase").click()
    expect(ground).to_have_css("fill", red)
