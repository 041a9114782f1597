"""The Details tab."""

from playwright.sync_api import expect

from tests.browser import scenes
from tests.browser.drawing import Drawing


def test_a_description_stays_reachable_once_the_process_has_a_pool(editor):
    editor.open(scenes.lone_step(), None).tab("Details")
    description = editor.panel.get_by_label("Description of the process")
    description.fill("From quote to cash")
    description.blur()
    editor.page.locator('[data-action="create.participant-expanded"]').click()
    editor.page.mouse.move(480, 360, steps=3)
    editor.page.mouse.click(480, 360)
    expect(editor.panel.get_by_role("heading", name="Pool")).to_be_visible()
    expect(description).to_have_value("From quote to cash")

    editor.stored()
    editor.reload()
    editor.tab("Details")
    expect(description).to_have_value("From quote to cash")
    description.fill("From order to cash")
    description.blur()
    (stored,) = Drawing(editor.stored()["xml"]).all("documentation")
    assert (stored.getparent().get("id"), stored.text) == ("Process", "From order to cash")
