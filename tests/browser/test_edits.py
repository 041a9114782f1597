"""What users made of a fragment outlasts planning it again, collapsing and expanding."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import SAM, Drawing, kind
from tests.browser.pointing import choose_step

EDITED = Path(__file__).parents[1] / "data/faults/processes/order-to-cash-edited.bpmn"
CREDIT_CHECK = "Activity_1ix12ah"
ORDERED = 'sam:start="PO.status:processed" sam:goal="PO.status:ordered"'


def saved(editor):
    return Drawing(editor.stored()["xml"])


def found(editor):
    return [each["message"] for each in editor.api("GET", f"{editor.path}check/")["problems"]]


def find(editor, name):
    editor.button("Find in the diagram").click()
    field = editor.canvas.locator(".djs-search-input input")
    expect(field).to_be_focused()
    field.press_sequentially(name)
    editor.page.keyboard.press("Enter")


def edits_in(drawing, with_lanes=True):
    """All that is said of tasks and their handlers, wherever they are drawn."""
    lanes = drawing.lanes() if with_lanes else {}
    return {
        id_: (kind(each), each.get("name"), each.findtext("{*}documentation"), lanes.get(id_))
        for id_, each in drawing.by_id.items()
        if kind(each).lower().endswith("task") or each.get("name") in ("Fails", "Stopped")
    }


@pytest.fixture
def edited(editor, example_model):
    editor.open(EDITED.read_text(encoding="utf-8"), example_model)
    before = Drawing(editor.downloaded())
    choose_step(editor, "Release order")
    return before


@pytest.mark.parametrize("button", ["Replace", "Replace as sub-process"])
def test_planning_again_keeps_the_edits_of_each_action(editor, edited, button):
    editor.button("Plan again").click()
    editor.compose()
    expect(editor.preview).to_contain_text("Replacing removes no step")
    editor.button(button).click()
    expect(editor.preview).to_be_hidden()

    after = saved(editor)
    # Inside a sub-process, the lane around it is not drawn again.
    inline = button == "Replace"
    assert edits_in(after, inline) == edits_in(edited, inline)
    assert edits_in(after)[CREDIT_CHECK] == (
        "userTask",
        "Check credit with insurer",
        "Control C-17: four eyes above 50k",
        "Warehouse",
    )
    assert after.problems() - edited.problems() == set()
    editor.button("Undo").click()
    assert saved(editor).meaning() == edited.meaning()


def test_collapsing_and_expanding_keep_the_edits_and_give_back_the_room(editor, edited):
    findings = found(editor)
    editor.button("Collapse").click()
    collapsed = saved(editor)
    holder = collapsed.by_id[CREDIT_CHECK].getparent()
    assert (holder.get("name"), holder.get(f"{SAM}verdict")) == ("Release order", "weak")
    assert edits_in(collapsed) == edits_in(edited)
    # Inside a sub-process, only an error stops the whole process.
    assert len(holder.findall("{*}endEvent/{*}errorEventDefinition")) == 3
    assert collapsed.problems() - edited.problems() == set()
    assert collapsed.size("Participant_10lcfmm")[0] < edited.size("Participant_10lcfmm")[0] - 2000

    editor.button("Expand").click()
    expanded = saved(editor)
    assert expanded.all("subProcess") == []
    assert edits_in(expanded) == edits_in(edited)
    assert len(expanded.all("terminateEventDefinition")) == len(
        edited.all("terminateEventDefinition")
    )
    assert expanded.problems() - edited.problems() == set()
    assert found(editor) == findings
    editor.button("Undo").click()
    assert saved(editor).facts() == collapsed.facts()
    editor.button("Undo").click()
    assert saved(editor).meaning() == edited.meaning()


def test_what_will_go_is_listed_and_a_comment_stays_with_its_task(editor, example_model):
    editor.open(scenes.chain(("Step", ORDERED)), example_model).select("Step")
    editor.compose()
    editor.insert()
    check, decide = (
        saved(editor).named(n).get("id") for n in ("Check PO Data", "Decide PO Approval")
    )
    editor.select(check)
    editor.button("Correct the data and check again").click()
    editor.select(decide)
    editor.button("End the process").click()
    editor.stored()
    for id_ in (check, decide):
        editor.api("POST", f"{editor.path}threads/", data={"text": "Who?", "element": id_})
    expect(editor.shape(check)).to_be_visible()
    editor.select(check)
    editor.button("Plan again").click()
    editor.choose("Goal: Status", "Any")
    editor.choose("Goal: Consistency", "Consistent")
    editor.compose()
    expect(editor.preview).to_contain_text("“Decide PO Approval”")
    expect(editor.preview).to_contain_text("1 exception handler and the place of 1 comment")
    editor.button("Replace").click()

    after = saved(editor)
    assert [each.get("attachedToRef") for each in after.all("boundaryEvent")] == [check]
    assert (
        after.end(after.named("Correct the data").findtext("{*}outgoing"), "target").get("id")
        == check
    )
    assert after.problems() == set()
    editor.tab("Details")
    editor.select(check)
    expect(editor.panel).not_to_contain_text("Several flows lead here")


def test_a_sub_process_makes_room_to_expand_and_gives_it_back(editor, example_model):
    editor.open(scenes.step_with_belongings(), example_model).select("Step")
    editor.compose()
    editor.button("Insert as sub-process").click()
    before = saved(editor)
    editor.select("Step")
    editor.button("Expand").click()
    expanded = saved(editor)
    assert expanded.size("Step")[0] > 1000
    assert expanded.problems() == set()

    editor.button("Collapse").click()
    after = saved(editor)
    assert after.meaning() == before.meaning()
    assert after.problems() == set()
    assert after.size("Us") == pytest.approx(before.size("Us"), abs=50)


def test_content_is_lost_only_after_a_warning(editor, edited):
    editor.button("Collapse").click()
    collapsed = saved(editor)
    dialog = editor.page.get_by_role("dialog")
    editor.canvas.locator('[data-action="replace"]').click()
    editor.page.locator('[data-id="replace-with-user-task"]').click()
    expect(dialog).to_contain_text("all that is drawn inside “Release order”")
    editor.button("Cancel").click()

    find(editor, "Acme")
    editor.canvas.locator(".djs-container > svg").press("Delete")
    expect(dialog).to_contain_text("all that is drawn inside “Acme Ltd”")
    assert Drawing(editor.api("GET", editor.path)["xml"]).facts() == collapsed.facts()
    dialog.get_by_role("button", name="Delete").click()
    assert saved(editor).actions == []


def test_find_zooms_until_the_element_can_be_read_even_inside_a_sub_process(editor, edited):
    editor.button("Collapse").click()
    for name, id_ in (
        ("Release Sales Order", "Activity_0ejtm5l"),
        ("Order closed", "Event_054yibx"),
    ):
        editor.button("Fit to the window").click()
        find(editor, name)
        expect(editor.shape(id_)).to_be_in_viewport()
        drawn = editor.shape(id_).locator(".djs-hit").bounding_box()["width"]
        assert drawn >= 0.66 * edited.size(id_)[0]


def test_notes_messages_and_handlers_that_lead_away_follow_their_task(editor, example_model):
    editor.open(scenes.edited_fragment(), example_model)
    before = Drawing(editor.downloaded())

    def plan_again(button):
        editor.button("Plan again").click()
        editor.choose("Goal: Status", "Ordered")
        editor.compose()
        editor.button(button).click()
        expect(editor.preview).to_be_hidden()
        after = saved(editor)
        assert after.problems() == set()
        assert len(after.actions) == 6
        assert after.end("Work_Note", "source").get("id") == "Work"
        assert after.end("Late_Chase", "source").get("id") == "Late"
        return after.by_id["Late"].get("attachedToRef"), after.end("Work_Them", "source").get("id")

    editor.select("Work")
    assert plan_again("Replace") == ("Work", "Work")
    editor.button("Undo").click()
    assert saved(editor).meaning() == before.meaning()
    editor.select("Work")
    expect(editor.button("Collapse")).to_be_disabled()
    expect(editor.panel).to_contain_text("a flow also leaves at")
    # Neither can reach into a sub-process, so they end on it.
    assert plan_again("Replace as sub-process") == ("Step", "Step")
