"""axe-core finds nothing serious on any page, or in any state of the editor's panel."""

import re

from playwright.sync_api import expect

from planner.bpmn.importing import normalize
from tests.browser.accessibility import violations
from tests.browser.scenes import QUOTE, lone_step
from tests.planner.bpmn.foreign import order_handling

LINKS = """() => [...document.links]
  .filter((link) => link.origin === location.origin && !link.hasAttribute("download"))
  .map((link) => link.pathname)"""
NO_PAGES = re.compile(r"^/(admin|api)/|/export/|/sso/")


def settled(page):
    expect(page.locator('[aria-busy="true"], .icon-loader-circle:visible')).to_have_count(0)
    return page


def kind_of(path):
    return re.sub(r"/(\d+|objects/[^/]+|(?<=^/help/).+)(?=/)", "/_", path)


def test_a_violation_is_noticed(visitor):
    visitor.set_content("<button></button>")
    assert any("button-name" in line for line in violations(visitor))


def test_the_pages_before_logging_in(visitor):
    visitor.goto("/")
    assert violations(visitor) == []


def test_one_of_each_kind_of_page_that_links_lead_to(editor):
    editor.api("POST", "teams/", data={"name": "Accessible"})
    page, paths, found = editor.page, ["/"], {}
    for path in paths:
        if kind_of(path) in found or NO_PAGES.search(path):
            continue
        page.goto(path)
        found[kind_of(path)] = violations(settled(page))
        paths += page.evaluate(LINKS)
    assert len(found) > 10
    assert {path: lines for path, lines in found.items() if lines} == {}


def test_the_editor_from_a_request_to_a_fragment(editor, example_model):
    found = {}

    def check_tabs(state):
        for tab in editor.panel.get_by_role("tab").all()[::-1]:
            tab.click()
            found[state, tab.inner_text()] = violations(settled(editor.page))

    editor.open(lone_step(QUOTE), example_model)
    check_tabs("opened")
    editor.select("Step")
    check_tabs("step")
    editor.menu("Business object").first.click()
    found["menu"] = violations(editor.page)
    editor.page.keyboard.press("Escape")
    editor.compose()
    found["preview"] = violations(settled(editor.page))
    editor.insert()
    editor.canvas.locator(".djs-shape:has(.may-fail)").first.click()
    check_tabs("red task")
    assert {state: lines for state, lines in found.items() if lines} == {}


def test_the_menus_and_dialogs_of_the_editor(editor):
    editor.open(normalize(order_handling())[0], None)
    page, found = editor.page, {}
    editor.canvas.get_by_role("button", name="hint").click()
    editor.button("Export").click()
    found["hints and export"] = violations(page)
    page.keyboard.press("Escape")
    for button, sign in (
        ("Simulate", ".bts-palette"),
        ("Keyboard shortcuts", "dl"),
    ):
        editor.button(button).click()
        expect(page.get_by_role("dialog").locator(sign).first).to_be_visible()
        found[button] = violations(page)
        editor.button("Close").click()
    assert {state: lines for state, lines in found.items() if lines} == {}
