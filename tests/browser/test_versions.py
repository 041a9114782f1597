"""A new version of a model, from its import to the moved processes."""

import json

from playwright.sync_api import expect

from planner.composition import compose_process
from planner.formats.model_file import from_document
from planner.solve import Planner
from tests.browser.accessibility import violations
from tests.planner.conformance.sketch import Sketch
from tests.planner.models import DATA

QUOTE = (DATA / "customer-quote.json").read_text().replace("Customer Quote", "Offer")


def composed(goal):
    sketch = Sketch("start > t > end", t={"name": "Prepare", "goal": goal})
    return compose_process(Planner(from_document(json.loads(QUOTE))), sketch.xml).xml


def second_version():
    """It renames a status and an action, exchanges two outcomes, and has a remedy."""
    text = QUOTE.replace("notComplete", "incomplete").replace("Submit CQ", "Send CQ")
    text = text.replace(
        "complete OR completeness:incomplete", "incomplete OR completeness:complete"
    )
    model = json.loads(text)
    remedy = {"pre": "completeness:incomplete", "effect": "completeness:complete"}
    model["objects"][0]["actions"].append({"name": "Complete CQ", **remedy})
    return {"name": "v2.json", "mimeType": "application/json", "buffer": json.dumps(model).encode()}


def test_processes_follow_an_imports_renames_at_once_or_one_by_one(page, editor):
    first = editor.import_model(json.loads(QUOTE) | {"name": "Offers"})
    xml = composed("CQ.submission:submitted")
    ids = [
        editor.api("POST", "processes/", data={"name": name, "model": first, "xml": xml})["id"]
        for name in ("Retail", "Wholesale")
    ]
    page.goto("/models/import/?name=Offers")
    page.get_by_label("Model file").set_input_files(second_version())
    editor.button("Import").click()
    expect(page.get_by_text("This version breaks 2 processes")).to_be_visible()
    assert violations(page) == []
    editor.button("Accept 2 suggestions").click()
    expect(page.get_by_text("No rule or process breaks")).to_be_visible()
    expect(page.get_by_label("What became of Submit CQ")).to_have_value("Send CQ")
    with page.expect_navigation():
        editor.button("Publish").click()

    editor.visit(f"/processes/{ids[0]}/")
    editor.button("See what would change").click()
    expect(page.get_by_role("dialog")).to_contain_text(
        "need not fail if Completeness is Incomplete"
    )
    assert violations(page) == []
    with page.expect_navigation():
        editor.button("Move to version 2").click()
    editor.ready()
    expect(editor.button("Plan again")).to_be_visible()
    assert violations(page) == []
    editor.button("Take back").click()
    with page.expect_navigation():
        editor.button("Move to version 1").click()
    assert editor.ready().stored()["xml"] == xml

    page.goto("/inbox/")
    page.get_by_role("link", name="Offers, version 2").click()
    expect(page.get_by_role("region", name="Unaffected")).to_contain_text("Wholesale")
    assert violations(page) == []
    editor.button("Move 2 processes").click()
    expect(page.get_by_text("Moved 2 processes")).to_be_visible()

    editor.visit(f"/processes/{ids[1]}/")
    editor.button("Plan again").click()
    editor.button("Replace").click()
    expect(page.get_by_text("need not fail")).to_be_hidden()
    assert 'sam:action="Complete CQ"' in editor.stored()["xml"]
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []
    editor.tab("History")
    expect(editor.panel).to_contain_text("moved from version 1 to 2 of the model")
    expect(editor.panel.get_by_role("button", name="Take back")).to_be_visible()


def test_an_unsent_edit_outlives_a_move_made_elsewhere(page, editor, expected_errors):
    expected_errors.append("ERR_FAILED")
    first = editor.import_model(json.loads(QUOTE) | {"name": "Bids"})
    editor.open(composed("CQ.submission:submitted"), first)
    page.route(f"**/api/v1/{editor.path}", lambda route: route.abort())
    editor.rename("Prepare the bid", "t")
    renames = {"CQ/Submit CQ": "Send CQ", "CQ.completeness:notComplete": "incomplete"}
    upload = {"file": second_version(), "name": "Bids", "renames": json.dumps(renames)}
    second = editor.api("POST", "models/", multipart=upload)["id"]
    editor.api("PATCH", editor.path, data={"model": second})
    with page.expect_navigation():
        page.unroute_all()
    xml = editor.ready().stored()["xml"]
    assert ("Prepare the bid" in xml, "Send CQ" in xml, "Submit CQ" in xml) == (True, True, False)
    assert editor.api("GET", f"{editor.path}check/")["problems"] == []
