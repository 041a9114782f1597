"""The main job, from logging in to a saved process."""

import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.drawing import SAM, Drawing
from tests.browser.editor import Editor, log_in

SYNTHETIC = Path(__file__).parents[1] / "data" / "synthetic-sam"


def test_import_pddl_compose_insert_undo_redo_and_reload(visitor, account):
    page, editor = visitor, Editor(visitor, account)
    log_in(page, account)
    page.get_by_role("link", name="Models").click()
    page.get_by_role("link", name="Import a model").click()
    page.get_by_label("Model file").set_input_files(SYNTHETIC / "domain.pddl")
    page.get_by_label("Problem file").set_input_files(SYNTHETIC / "problem.pddl")
    editor.button("Import").click()
    editor.button("Publish").click()
    page.wait_for_url(re.compile(r"/models/\d+/"))
    expect(page.get_by_role("main")).to_contain_text("404 business objects")

    page.get_by_role("link", name="Processes").click()
    editor.button("New process").click()
    page.get_by_label("Name", exact=True).fill("From PDDL")
    editor.button("Create").click()
    editor.ready().panel.get_by_role("list", name="Steps").get_by_role("button").click()
    editor.menu("Business object").click()
    page.keyboard.type("bo341")
    page.keyboard.press("Enter")
    editor.choose("Goal: Completeness", "Complete")
    editor.compose()
    expect(editor.preview).to_contain_text("reaches the goal unless a red step fails")
    requested = Drawing(editor.stored()["xml"])
    assert requested.all("task")[0].get(f"{SAM}goal") == "BO341.completeness:complete"

    editor.insert()
    inserted = Drawing(editor.stored()["xml"])
    assert {task.get(f"{SAM}object") for task in inserted.all("task")} == {"BO341"}
    page.keyboard.press("ControlOrMeta+z")
    assert Drawing(editor.stored()["xml"]).facts() == requested.facts()
    editor.button("Redo").click()
    assert Drawing(editor.stored()["xml"]).facts() == inserted.facts()

    editor.reload()
    for task in inserted.actions:
        expect(editor.shape(task.get("id"))).to_be_visible()


def test_release_purchase_order(visitor, stack):
    """Section 7.3 of the paper, as a new user."""
    account = stack.add_user("buyer")
    page, editor = visitor, Editor(visitor, account)
    log_in(page, account)
    page.get_by_role("row").get_by_role("link").click()
    editor.ready().shape("ReleaseOrder").dblclick()
    expect(editor.menu("Business object")).to_have_text("Purchase Order")
    expect(editor.menu("Start: Status")).to_have_text("Created")
    expect(editor.menu("Start: Approval")).to_have_text("Not checked")
    expect(editor.menu("Goal: Status")).to_have_text("Ordered")

    editor.compose()
    expect(editor.preview).to_contain_text("A weak plan of 5 steps, 2 of them red")
    expect(editor.preview.locator(".may-fail")).to_have_count(2)
    page.keyboard.press("Tab")
    expect(editor.button("Insert")).to_be_focused()
    editor.insert()

    drawing = Drawing(editor.stored()["xml"])
    red = {task.get("name"): task.get("id") for task in drawing.actions if task.get(f"{SAM}fails")}
    assert "ReleaseOrder" not in drawing.by_id
    assert len(drawing.actions) == 5
    assert red.keys() == {"Check PO Data", "Decide PO Approval"}
    assert len([flow for flow in drawing.all("sequenceFlow") if flow.get(f"{SAM}outcomes")]) == 2
    assert drawing.end("Flow_2", "target").get("name") == "Process PO Data"
    assert drawing.by_id["Flow_2"].findtext("{*}conditionExpression") == "accepted"
    assert drawing.end("Flow_3", "source").get("name") == "Order PO"
    assert drawing.problems() == set()

    editor.select(red["Decide PO Approval"])
    failing = editor.panel.get_by_role("listitem").filter(has_text="cannot be reached")
    expect(failing).to_contain_text("Approval is Not granted")
