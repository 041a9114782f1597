"""From another system's workflows to the process that its business runs."""

import re
from itertools import pairwise

from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.drawing import SAM, Drawing
from tests.browser.editor import Editor
from tests.samweb.inputs import DATA
from tests.shared_data import shared_path


def upload(editor, file):
    editor.page.goto("/models/import/")
    editor.page.get_by_label("Model file").set_input_files(file)
    editor.button("Import").click()


def publish(editor):
    editor.button("Publish").click()
    editor.page.wait_for_url(re.compile(r"/models/\d+/"))


def test_faults_proposals_and_the_explorer(page, account):
    editor = Editor(page, account)
    table = b"From,Action,To\nA,Go,\nB,Stop,\n"
    upload(editor, {"name": "flow.csv", "mimeType": "text/csv", "buffer": table})
    faults = page.get_by_role("alert").get_by_role("listitem")
    expect(faults).to_contain_text(["cell C2", "cell C3"])

    upload(editor, DATA / "workflows" / "expense-claim.csv")
    decision = page.get_by_role("checkbox", name="Manager makes one decision")
    expect(decision).to_be_checked()
    editor.button("Reject all").click()
    expect(page.get_by_role("main")).to_contain_text("6 Actions")
    decision.check()
    expect(page.get_by_role("main")).to_contain_text("4 Actions")
    page.reload()
    expect(page.get_by_role("heading", name="Proposals (1 of 2 accepted)")).to_be_visible()
    assert violations(page) == []
    publish(editor)

    page.get_by_role("link", name="Expense Claim", exact=True).click()
    row = page.get_by_role("row", name="Approve, Send Back or Reject")
    expect(row).to_contain_text(re.compile("Repeatable.*By Manager"))
    expect(page.get_by_role("row", name="Withdraw")).not_to_contain_text("Last resort")


def test_a_companys_purchase_order_has_its_decisions_lanes_and_loops(page, account):
    editor = Editor(page, account)
    upload(editor, shared_path("real-workflows/frappe/one-fm.json"))
    expect(page.get_by_role("group", name="Purchase Order", exact=True)).to_contain_text(
        "Finance Manager makes one decision"
    )
    publish(editor)

    page.get_by_role("link", name="Processes").click()
    editor.button("New process").click()
    page.get_by_label("Name", exact=True).fill("Purchasing")
    editor.button("Create").click()
    editor.ready().panel.get_by_role("list", name="Steps").get_by_role("button").click()
    editor.menu("Business object").click()
    page.get_by_role("option", name=re.compile("^Purchase Order")).click()
    editor.choose("Goal: Status", "Approved")
    editor.compose()
    editor.insert()

    drawing = Drawing(editor.stored()["xml"])
    lanes = {each.text: lane.get("name") for lane in drawing.all("lane") for each in lane}
    tasks = {lanes[task.get("id")]: task for task in drawing.actions}
    chain = ["Purchase User", "Employee", "Purchase Manager", "Finance Manager"]
    assert (len(drawing.actions), set(tasks)) == (4, set(chain))
    for before, role in pairwise(chain):
        assert tasks[role].get("name").startswith("Approve, Reject or Return")
        assert tasks[role].get(f"{SAM}fails") == "1", "rejection is the only failure"
        assert next_task(drawing, tasks[role], outcome="2") is tasks[before]


def next_task(drawing, task, outcome):
    """The task that a run comes to after that outcome."""
    flows, node = drawing.all("sequenceFlow"), task
    while True:
        leaving = [each for each in flows if each.get("sourceRef") == node.get("id")]
        (flow,) = [each for each in leaving if each.get(f"{SAM}outcomes", outcome) == outcome]
        node = drawing.by_id[flow.get("targetRef")]
        if node in drawing.actions:
            return node
