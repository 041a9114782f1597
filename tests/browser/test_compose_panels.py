"""The Compose tab with assistive tools, beside colleagues, and for viewers."""

from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.accessibility import violations
from tests.browser.drawing import Drawing
from tests.browser.pointing import choose_step, click_flow


def test_each_state_is_accessible(editor, example_model):
    xml = scenes.chain(("Receive", 'sam:goal="GR.lifeCycle:posted"'), ("Plain", ""))
    editor.open(xml, example_model).button("Actions").click()
    expect(editor.panel).to_contain_text("The first 30 of")
    assert violations(editor.page) == []
    editor.select("Receive")
    editor.compose()
    assert violations(editor.page) == []
    editor.button("Purchase Order").click()
    expect(editor.menu("Start: Status of Purchase Order")).to_be_in_viewport()
    assert violations(editor.page) == []
    editor.insert()
    editor.select(Drawing(editor.stored()["xml"]).named("Check PO Data").get("id"))
    expect(editor.panel).to_contain_text("Goods Receipt: Life cycle is Posted", ignore_case=True)
    assert violations(editor.page) == []
    editor.button("Plan again").click()
    editor.compose()
    assert violations(editor.page) == []


def test_a_preview_outlasts_a_colleagues_change(editor, example_model):
    xml = scenes.chain(("First", ""), ("Second", ""))
    click_flow(editor.open(xml, example_model), "First_Second")
    editor.choose("Business object", "Purchase Order")
    editor.choose("Goal: Status", "Created")
    editor.compose()

    stored = editor.stored()
    renamed = stored["xml"].replace('name="Second"', 'name="Renamed"')
    editor.api("PUT", editor.path, data={"base_revision": stored["revision"], "xml": renamed})
    expect(editor.shape("Second")).to_have_text("Renamed")
    editor.insert()
    after = Drawing(editor.stored()["xml"])
    assert after.end("First_Second", "target").get("name") == "Create PO"
    assert after.by_id["Second"].get("name") == "Renamed"


def test_a_preview_follows_a_change_to_the_steps_before(editor, example_model):
    xml = scenes.chain(("First", 'sam:x="x"'), ("Step", 'sam:goal="PO.status:processed"'))
    editor.open(xml, example_model).select("Step")
    editor.compose()
    expect(editor.preview).to_contain_text("2 steps")
    changed = editor.stored()["xml"].replace('sam:x="x"', 'sam:goal="PO.status:created"')
    editor.api("PUT", editor.path, data={"base_revision": 1, "xml": changed})
    expect(editor.preview).to_contain_text("of 1 step")


def test_an_edit_uploads_the_document_once_and_a_click_starts_one_job(editor, example_model):
    xml = scenes.chain(
        ("First", 'sam:goal="PO.status:created"'), ("Step", 'sam:goal="PO.status:ordered"')
    )
    editor.open(xml, example_model)
    sent = []
    editor.page.on("request", lambda request: sent.append(request))
    editor.select("Step")
    with editor.page.expect_response("**/check/?revision=2"):
        editor.choose("Goal: Status", "Processed")
    expect(editor.panel.locator('.statuses[aria-busy="false"]')).to_be_visible()
    editor.compose()
    assert editor.stored()["revision"] == 2
    uploads = [each for each in sent if "definitions" in (each.post_data or "")]
    assert [(each.method, each.post_data.count("definitions>")) for each in uploads] == [("PUT", 1)]
    assert sum(each.url.endswith("/compositions/") for each in sent) == 1


def test_a_viewer_sees_requests_and_can_change_none(editor, example_model, editor_of):
    goals = ("Order", 'sam:goal="PO.status:ordered"'), ("Close", 'sam:goal="PO.closure:closed"')
    editor.open(scenes.chain(*goals), example_model).select("Order")
    editor.compose()
    editor.button("Insert as sub-process").click()
    expect(editor.preview).to_be_hidden()
    editor.stored()
    viewer = editor_of("auditor")
    editor.api("PATCH", editor.path, data={"team": editor.add_team("Audit", auditor="viewer")})
    expect(viewer.visit(editor.page.url).button("Compose all")).to_be_hidden()
    choose_step(viewer, "Order")
    expect(viewer.panel).to_contain_text("Reaches the goal unless a red step fails")
    expect(viewer.button("Plan again")).to_be_hidden()
    viewer.select("Close")
    expect(viewer.menu("Start: Status")).to_have_text("Ordered")
    expect(viewer.menu("Goal: Closure")).to_be_disabled()
