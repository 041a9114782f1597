"""An author and a reviewer, each in a browser of their own."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.accessibility import violations
from tests.browser.editor import EXAMPLE_PROCESS


@pytest.fixture
def author(editor_of, example_model):
    editor = editor_of("author")
    team = editor.add_team("Sales", approver="reviewer", auditor="viewer")
    return editor.open(EXAMPLE_PROCESS, example_model, "Quote to order", team=team)


@pytest.fixture
def approver(editor_of):
    return editor_of("approver")


def finding(reader, title):
    return reader.panel.get_by_role("group", name=title)


def ask(author, note=""):
    author.review_status.click()
    author.button("Ask for a review").click()
    dialog = author.page.get_by_role("dialog")
    expect(dialog.get_by_role("checkbox")).to_have_count(1)
    dialog.get_by_label("approver").check()
    dialog.get_by_label("Note").fill(note)
    assert violations(author.page) == []
    author.button("Send request").click()
    expect(author.review_status).to_have_text("In review")


def open_from_inbox(reader, link):
    reader.page.goto("/inbox/")
    assert violations(reader.page) == []
    reader.page.get_by_role("link", name=link, exact=True).first.click()
    expect(reader.shape("ReleaseOrder")).to_be_visible()


def test_from_request_through_changes_to_approval(author, approver):
    expect(author.review_status).to_have_text("Draft")
    author.select("PrepareQuote")
    author.compose()
    author.insert()
    ask(author, "Please look at the new quote steps.")
    assert violations(author.page) == []

    open_from_inbox(approver, "Review")
    expect(finding(approver, "Conformance")).to_contain_text("Rests on assumptions")
    expect(finding(approver, "Unhandled failures")).to_contain_text("fails if")
    fragments = finding(approver, "Fragments").get_by_role("article")
    expect(fragments).to_contain_text([re.compile("Weak.*is Submitted"), "Not composed"])
    assert violations(approver.page) == []
    approver.select("ConfirmDate")
    approver.tab("Comments")
    approver.comment("Who confirms this, @author?")
    assert violations(approver.page) == []
    approver.tab("Review")
    approver.panel.get_by_label("Comment on your decision").fill("Say who confirms the date.")
    approver.button("Request changes").click()

    expect(author.review_status).to_have_text("Changes requested")
    expect(author.panel).to_contain_text("Say who confirms the date.")
    expect(author.button("1 comment on the task “Confirm Delivery Date”")).to_be_attached()
    assert violations(author.page) == []
    author.button("Fit to the window").click()
    author.rename("Buyer confirms", "ConfirmDate")
    expect(author.review_status).to_have_text("Draft")
    expect(approver.page.get_by_text("has changed since")).to_be_visible()
    expect(approver.shape("ConfirmDate")).to_contain_text("Delivery")
    author.review_status.click()
    author.button("Resolve").click()
    ask(author)

    approver.page.get_by_role("link", name="Open the later review").click()
    expect(approver.shape("ConfirmDate")).to_contain_text("Buyer")
    approver.panel.get_by_role("button", name="Approve revision").click()
    expect(author.review_status).to_have_text("Approved")
    expect(approver.panel).to_contain_text("You approved revision")
    assert violations(author.page) == []

    approved = author.stored()["xml"]
    # A click on a selected shape would deselect it.
    author.select("Accepted")
    author.select("ConfirmDate")
    author.page.keyboard.press("Delete")
    author.rename("Order the part", "ReleaseOrder")
    expect(author.review_status).to_have_text("Draft")
    author.review_status.click()
    with author.page.expect_download() as download:
        author.page.get_by_role("link", name="Download it").click()
    assert download.value.path().read_text(encoding="utf-8") == approved

    ask(author)
    open_from_inbox(approver, "Review")
    changes = finding(approver, "Changes since the last approval")
    expect(changes).to_contain_text("Order the part")
    changes.get_by_role("button", name="Removed the task “Buyer confirms”").click()
    expect(approver.shape("ConfirmDate")).to_contain_class("removed")
    assert violations(approver.page) == []
    author.button("Withdraw").click()
    expect(approver.page.get_by_text("This review was withdrawn.")).to_be_visible()
    expect(approver.button("Request changes")).to_be_hidden()
    assert violations(approver.page) == []


def test_a_mention_leads_to_a_thread_that_outlives_its_element(author, approver):
    author.review_status.click()
    author.select("ConfirmDate")
    field = author.panel.get_by_label("Write a comment")
    field.press_sequentially("Needed, @a")
    expect(author.panel.get_by_role("option")).to_have_text(["approver", "auditor"])
    assert violations(author.page) == []
    field.press("Enter")
    author.tab("Compose")
    author.tab("Review")
    expect(field).to_have_value("Needed, @approver ")
    field.press("ControlOrMeta+Enter")
    expect(author.panel.locator("mark")).to_have_text("@approver")

    open_from_inbox(approver, "Quote to order")
    expect(approver.panel.get_by_role("article")).to_be_focused()
    expect(approver.shape("ConfirmDate")).to_contain_class("selected")
    approver.button("Reply").click()
    approver.page.keyboard.type("No, drop it.")
    approver.button("Send").click()
    author.tab("Compose")
    author.button("2 comments on the task “Confirm Delivery Date”").click()
    expect(author.panel).to_contain_text("No, drop it.")
    assert violations(author.page) == []

    author.select("ConfirmDate")
    author.page.keyboard.press("Delete")
    for editor in (author, approver):
        expect(editor.panel).to_contain_text("“Confirm Delivery Date” Not in this diagram")
        expect(editor.page.locator(".comment-mark")).to_have_count(0)
    assert violations(approver.page) == []
    author.button("Undo").click()
    expect(approver.page.locator(".comment-mark")).to_have_text("2")
