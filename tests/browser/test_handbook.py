"""The handbook, as the editor opens it and a browser prints it."""

import re
from io import BytesIO

import openpyxl
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.scenes import lone_step
from tests.cast import add_people
from tests.planner.handbook.handbooks import ORDER_TO_CASH


def test_it_holds_what_is_on_screen(editor):
    editor.open(lone_step(""), None, "Orders").rename("Count the boxes", "Step")
    name, file = editor.exported("Step list for Excel")
    assert name == "Orders (Draft, revision 2).xlsx"
    assert openpyxl.load_workbook(BytesIO(file))["Steps"]["B2"].value == "Count the boxes"
    assert editor.exported("Handbook for Word")[0] == "Orders (Draft, revision 2).docx"

    with editor.page.expect_popup() as opened:
        editor.page.keyboard.press("ControlOrMeta+p")
    expect(opened.value.get_by_role("heading", name="1 Count the boxes")).to_be_visible()
    opened.value.close()


def test_a_viewer_gets_that_of_the_approved_revision(editor_of, people, stack):
    names = ("handbook-author", "handbook-reviewer", "handbook-viewer")
    people |= {person.name: person for person in add_people(stack, *names)}
    editor, reviewer, viewer = map(editor_of, names)
    roles = {"handbook-reviewer": "reviewer", "handbook-viewer": "viewer"}
    fields = {"name": "Orders", "xml": lone_step(), "team": editor.add_team("Handbook", **roles)}
    path = f"processes/{editor.api('POST', 'processes/', data=fields)['id']}/"
    review = editor.api("POST", f"{path}reviews/", data={"reviewers": ["handbook-reviewer"]})
    reviewer.api("POST", f"reviews/{review['id']}/decisions/", data={"decision": "approve"})
    editor.api("PUT", path, data={"base_revision": 1, "xml": lone_step('startQuantity="2"')})

    page = viewer.page
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"/{path}")
    page.get_by_role("link", name="Handbook").click()
    expect(page.get_by_role("main")).to_contain_text("Approved byhandbook-reviewer")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("link", name="Latest revision").click()
    expect(page.get_by_role("main")).to_contain_text("This revision is not approved.")


def test_a_long_process_is_read_and_printed(editor, example_model):
    fields = {"name": "Order to cash", "xml": ORDER_TO_CASH, "model": example_model}
    page, process = editor.page, editor.api("POST", "processes/", data=fields)
    page.goto(f"/processes/{process['id']}/handbook/")
    assert violations(page) == []
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth > 0)")
    page.get_by_role("table").get_by_role("link", name="7 Ship goods").click()
    expect(page.get_by_role("heading", name="7 Ship goods")).to_be_in_viewport()

    pdf = page.pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", pdf)
    assert set(sizes) == {(b"594", b"841")}
    assert 10 < len(sizes) < 30
