"""A team's policy, what reviewers and viewers get to see, and archiving."""

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.editor import EXAMPLE_PROCESS

PHONE, TABLET = {"width": 375, "height": 667}, {"width": 800, "height": 1100}
SIDEWAYS = {"width": 667, "height": 375}
DESCRIPTION = "Call the buyer <b>first</b>."


@pytest.fixture
def author(editor_of, example_model):
    editor = editor_of("author")
    editor.team = editor.add_team(
        "Approving", approver="reviewer", colleague="editor", auditor="viewer"
    )
    return editor.open(EXAMPLE_PROCESS, example_model, "Quote to order", team=editor.team)


def ask(author, *names):
    return author.api("POST", f"{author.path}reviews/", data={"reviewers": names})["id"]


def decide(reviewer, review, decision="approve", comment=""):
    body = {"decision": decision, "comment": comment}
    reviewer.api("POST", f"reviews/{review}/decisions/", data=body)


def describe(editor):
    editor.select("ConfirmDate")
    editor.tab("Details")
    editor.panel.get_by_label("Description").fill(DESCRIPTION)
    editor.panel.get_by_label("Description").blur()
    editor.stored()


def fits(page, locator):
    box, size = locator.bounding_box(), page.viewport_size
    return all(0 <= box[at] <= size[by] - box[by] for at, by in (("x", "width"), ("y", "height")))


def test_an_undone_nudge_keeps_the_approval_and_viewers_land_on_it(author, editor_of):
    """The editor writes the file anew, and leaves traces of a move in it after an undo."""
    decide(editor_of("approver"), ask(author, "approver"))
    expect(author.review_status).to_have_text("Approved")
    for key in ("ArrowDown", "Delete"):
        author.select("Accepted")
        author.page.keyboard.press(key)
        expect(author.review_status).to_have_text("Draft")
        author.button("Undo").click()
        expect(author.review_status).to_have_text("Approved")
        author.select("ReleaseOrder")
    describe(author)
    author.tab("History")
    expect(author.panel.locator(".revision", has_text="Approved")).to_contain_text(["Revision 1"])

    viewer = editor_of("auditor")
    viewer.page.goto(f"/{author.path}")
    expect(viewer.page.get_by_text("Revision 1 was approved by approver on")).to_be_visible()
    viewer.panel.get_by_role("button", name="Confirm Delivery Date").click()
    expect(viewer.panel.get_by_role("heading")).to_have_text("Confirm Delivery Date")
    expect(viewer.panel).not_to_contain_text(DESCRIPTION)
    assert violations(viewer.page) == []
    viewer.page.get_by_role("link", name="Open the draft").click()
    expect(viewer.page.get_by_text("This draft is not approved.")).to_be_visible()
    assert violations(viewer.ready().page) == []
    viewer.page.get_by_role("link", name="Open the approved revision").click()
    expect(viewer.page.get_by_text("There is a newer draft.")).to_be_visible()


def test_a_policy_an_objection_and_a_review_on_a_phone(author, editor_of):
    colleague, approver = editor_of("colleague"), editor_of("approver")
    describe(colleague.visit(author.page.url))
    decide(colleague, ask(author, "colleague"), "request_changes", "Who pays for it?")
    owner = author.page.context.new_page()
    owner.goto(f"/teams/{author.team}/policy/")
    owner.get_by_label("Whoever edited since").check()
    owner.get_by_label("approver", exact=True).check()
    owner.get_by_role("button", name="Save the policy").click()
    expect(owner.get_by_text("The policy is saved.")).to_be_visible()
    assert violations(owner) == []
    owner.close()

    author.review_status.click()
    expect(author.panel).to_contain_text("Also an author")
    author.button("Ask again").click()
    dialog = author.page.get_by_role("dialog")
    expect(dialog.get_by_label("approver must approve")).to_be_checked()
    expect(dialog.get_by_label("colleague an author, so may not approve")).to_be_disabled()
    expect(dialog).to_contain_text("colleague requested changes, and will be told")
    assert violations(author.page) == []
    author.button("Send request").click()
    expect(author.review_status).to_have_text("In review")
    colleague.page.goto("/inbox/")
    expect(colleague.page.get_by_text("asked others after your objection")).to_be_visible()
    colleague.page.set_viewport_size(PHONE)
    assert colleague.page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]

    page = approver.page
    page.goto(f"/reviews/{author.api('GET', f'{author.path}review-status/')['standing']['id']}/")
    expect(approver.panel).to_contain_text("was not asked again. The content is the same.")
    for size in (TABLET, SIDEWAYS, PHONE):
        page.set_viewport_size(size)
        for name in ("Request changes", "Approve revision", "Zoom in"):
            assert fits(page, page.get_by_role("button", name=name))
        assert violations(page) == []
    step = approver.shape("ConfirmDate")
    before = step.bounding_box()
    spread_two_fingers(page, before["x"] + before["width"] / 2, before["y"] + before["height"] / 2)
    assert step.bounding_box()["width"] > 2 * before["width"]
    step.click()
    expect(approver.panel).to_contain_text(DESCRIPTION)
    assert violations(page) == []
    approver.tab("Review")
    page.get_by_role("button", name="Approve revision").click()
    expect(author.review_status).to_have_text("Approved")


def spread_two_fingers(page, x, y):
    session = page.context.new_cdp_session(page)
    for kind, reach in (("Start", 10), ("Move", 20), ("Move", 35), ("End", 0)):
        points = [{"x": x + side * reach, "y": y} for side in (-1, 1) if reach]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    session.detach()


def test_the_preview_fits_a_tablet(author):
    author.page.set_viewport_size(TABLET)
    author.button("Fit to the window").click()
    author.select("PrepareQuote")
    author.compose()
    assert all(fits(author.page, each) for each in author.preview.get_by_role("button").all())
    assert author.preview.locator(".verdict").bounding_box()["width"] > 300


def test_an_archived_process_is_read_only_until_it_is_restored(author):
    author.api("PATCH", author.path, data={"archived": True})
    expect(author.page.get_by_text("This process is archived")).to_be_visible()
    expect(author.save_state).to_have_text("View only")
    author.select("ConfirmDate")
    author.page.keyboard.press("Delete")
    expect(author.shape("ConfirmDate")).to_be_visible()
    assert violations(author.page) == []
    author.button("Restore").click()
    expect(author.save_state).to_have_text("Saved")
    author.rename("Buyer confirms", "ConfirmDate")
    stored = author.stored()
    assert (stored["archived"], stored["revision"]) == (False, 2)
