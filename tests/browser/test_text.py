"""Markup, quotes and a leading = stay text in what scripts draw and export."""

import pytest
from lxml import etree
from playwright.sync_api import expect

from tests.markup import TEXT, marked_model, marked_process

WATCH = """new MutationObserver(() => {
  if (document.querySelector("[data-injected]")) throw new Error("Text became markup.");
}).observe(document, { childList: true, subtree: true, attributes: true });"""


@pytest.fixture
def editor(editor_of):
    """An element made from the text fails the test, however briefly it exists."""
    opened = editor_of("marker")
    with opened.page.add_init_script(WATCH):
        yield opened


@pytest.fixture
def model(editor):
    return editor.import_model(marked_model())


def shows_the_text(place):
    expect(place).to_contain_text(TEXT)


def test_the_pages_of_a_model(editor, model):
    page = editor.page
    for below in ("", "objects/CQ/"):
        page.goto(f"/models/{model}/{below}")
        shows_the_text(page.get_by_role("table").last)
    expect(page.get_by_role("img", name=f"Life cycle of {TEXT}").first).to_be_visible()
    rule = {"name": TEXT, "must": "unreachable", "statuses": ["CQ.submission:submitted"]}
    editor.api("POST", f"models/{model}/rules/", data=rule)
    page.goto(f"/models/{model}/rules/")
    shows_the_text(page.get_by_role("region", name="Rules"))


def test_the_editor_its_exports_and_a_review(editor, model):
    page, team = editor.page, editor.add_team(TEXT, **{"marked-reviewer": "reviewer"})
    editor.open(marked_process(), model, TEXT, team=team).select("Step_1")
    editor.review_status.click()
    editor.comment(TEXT)
    shows_the_text(editor.panel.get_by_role("article"))
    editor.tab("Compose")
    editor.compose()
    editor.insert()
    editor.stored()
    editor.api("PATCH", f"{editor.path}revisions/1/", data={"name": TEXT})
    editor.tab("Details")
    for name in ("Check", "History"):
        editor.tab(name)
        shows_the_text(editor.panel)

    for choice in ("BPMN file", "SVG image"):
        file = etree.fromstring(editor.exported(choice)[1])
        assert file.xpath("//*[local-name() = 'i' or local-name() = 'script']") == []
        assert "data-injected" in "".join(file.xpath("//text() | //@name"))
    page.goto(f"/{editor.path}handbook/")
    shows_the_text(page.get_by_role("table"))
    page.go_back()

    request = {"reviewers": ["marked-reviewer"], "note": TEXT}
    review = editor.api("POST", f"{editor.path}reviews/", data=request)
    page.goto(f"/reviews/{review['id']}/")
    for title in ("Conformance", "Unhandled failures", "Fragments"):
        shows_the_text(editor.panel.get_by_role("group", name=title))
    editor.tab("Comments")
    shows_the_text(editor.panel.get_by_role("article"))
