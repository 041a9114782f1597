"""The live check, its repairs, and handlers for red tasks."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.drawing import SAM, Drawing
from tests.browser.scenes import QUOTE, Scene

GOALS = {
    "Quote": "CQ.acceptance:accepted",
    "Purchase": "PO.status:ordered",
    "Invoice": "SI.duplicateCheck:unique",
}
CORRECT, END = "Correct the data and check again", "End the process"


def quote_to_invoice():
    s = Scene()

    def lane(name, y, *ids):
        members = "".join(f"<flowNodeRef>{id_}</flowNodeRef>" for id_ in ids)
        return s.shape("lane", name, (30, y, 770, 160), f'name="{name}"', members)

    process = [
        '<laneSet id="Lanes">',
        lane("Sales", 0, "Start", "Quote"),
        lane("Purchasing", 160, "Purchase", "Invoice", "End"),
        "</laneSet>",
        s.shape("startEvent", "Start", (82, 62, 36, 36)),
        s.task("Quote", 170, 40, f'sam:goal="{GOALS["Quote"]}"'),
        s.task("Purchase", 350, 200, f'sam:goal="{GOALS["Purchase"]}"'),
        s.task("Invoice", 520, 200, f'sam:goal="{GOALS["Invoice"]}"'),
        s.shape("endEvent", "End", (692, 222, 36, 36)),
        s.flow("Start", "Quote", (118, 80), (170, 80)),
        s.flow("Quote", "Purchase", (270, 80), (310, 80), (310, 240), (350, 240)),
        s.flow("Purchase", "Invoice", (450, 240), (520, 240)),
        s.flow("Invoice", "End", (620, 240), (692, 240)),
    ]
    return s.document(
        process, [s.shape("participant", "Us", (0, 0, 800, 320), 'processRef="Process"')]
    )


def saved(editor):
    drawing = Drawing(editor.stored()["xml"])
    assert drawing.problems() == set()
    return drawing


def content(drawing):
    """bpmn-js adds the lists of each node's flows, which the scene leaves out."""
    return {fact for fact in drawing.facts() if not fact[1].endswith(("incoming", "outgoing"))}


def task(drawing, action):
    return next(each.get("id") for each in drawing.actions if each.get(f"{SAM}action") == action)


def unhandled(editor):
    return editor.panel.get_by_role("list", name="Red tasks without a handler").get_by_role(
        "listitem"
    )


def test_compose_break_repair_handle_and_undo(editor, example_model):
    page, panel = editor.page, editor.panel
    editor.open(quote_to_invoice(), example_model)
    stages = [saved(editor)]
    editor.button("Compose all").click()
    expect(panel).to_contain_text("Composed 3 steps")
    stages.append(composed := saved(editor))
    assert {each.get(f"{SAM}object") for each in composed.actions} == {"CQ", "PO", "SI"}
    page.get_by_role("tab", name="Check").click()
    expect(unhandled(editor)).to_have_count(6)
    expect(panel).to_contain_text("Every run fits the model.")

    unhandled(editor).get_by_role("button", name="Check PO Data").click()
    editor.select(task(composed, "Process PO Data"))
    page.keyboard.press("Delete")
    stages.append(Drawing(editor.stored()["xml"]))
    markers = editor.canvas.locator(".problem-marker")
    editor.canvas.get_by_role("button", name="“Check PO Data").click()
    expect(panel).to_contain_text(
        "requires that Status is Processed. But in some runs Status is Created"
    )
    expect(panel.get_by_role("list", name="A run that shows it")).to_contain_text("Create PO")
    expect(editor.shape(task(composed, "Create PO"))).to_contain_class("on-run")
    expect(panel).to_contain_text("Missing: “Process PO Data”.")
    assert violations(page) == []
    assert editor.api("GET", f"{editor.path}check/")["problems"]

    editor.button("Insert the missing step").click()
    expect(markers).to_have_count(0)
    stages.append(saved(editor))

    entry = unhandled(editor).filter(has_text="Decide PO Approval")
    expect(entry).to_contain_text("Fails if Approval is Not granted.")
    entry.get_by_role("button", name=CORRECT).click()
    expect(panel).to_contain_text("5 red tasks without a handler")
    assert len(saved(editor).all("boundaryEvent")) == 1
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []

    for stage, broken in zip(reversed(stages), [False, True, False, False], strict=True):
        editor.button("Undo").click()
        assert content(Drawing(editor.stored()["xml"])) == content(stage)
        expect(markers.first).to_be_visible(visible=broken)
    expect(editor.canvas.locator(".djs-shape").first).to_be_in_viewport()


@pytest.mark.parametrize("collapsed", [False, True])
def test_handlers_in_parallel_branches_overlap_nothing_and_conform(
    editor, example_model, collapsed
):
    s = Scene()
    editor.open(s.document([s.task("Step", 200, 200, QUOTE)]), example_model)
    editor.panel.get_by_label("As sub-processes").set_checked(collapsed)
    editor.button("Compose all").click()
    editor.tab("Check")
    for left, choice in zip([3, 2, 1], [END, CORRECT, END], strict=True):
        expect(unhandled(editor)).to_have_count(left)
        unhandled(editor).first.get_by_role("button", name=choice).click()
    expect(editor.panel).to_contain_text("Every red task has a handler.")
    expect(editor.panel).to_contain_text("No problems")
    drawing = saved(editor)
    assert len(drawing.all("terminateEventDefinition")) == (0 if collapsed else 2)
    assert len(drawing.all("boundaryEvent")) == 3


def test_a_collapsed_sub_process_shows_what_it_hides(editor, example_model):
    s = Scene()
    inner = 'sam:object="CQ" sam:action="Decide CQ Approval" sam:fails="1"'
    start = 'sam:start="CQ.archiving:archived"'
    hiding = s.shape("subProcess", "Sub", (200, 200, 100, 80), start, f'<task id="In" {inner}/>')
    editor.open(s.document([hiding]).replace('isExpanded="true"', ""), example_model)
    expect(editor.shape("Sub").locator(".may-fail")).to_be_visible()
    editor.canvas.locator(".problem-marker:visible").click()
    expect(editor.panel).to_contain_text("requires that Archiving is Not archived")
    unhandled(editor).get_by_role("button", name="Decide CQ Approval").click()
    editor.tab("Compose")
    expect(editor.panel).to_contain_text("Approval is Not granted")
    editor.button(END).click()
    expect(editor.panel.get_by_role("button", name=END)).to_have_count(0)
    assert len(saved(editor).all("errorEventDefinition")) == 2
