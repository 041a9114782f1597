"""The model editor as a user works it."""

import re

from playwright.sync_api import expect

from tests.browser.editor import Editor, await_visible


class ModelEditor(Editor):
    def __init__(self, page, account):
        super().__init__(page, account)
        self.dialog = page.get_by_role("dialog")
        self.outline = page.get_by_role("navigation", name="Business objects")

    def edit(self, model):
        """Opens the draft of a published version."""
        self.page.goto(f"/models/{model}/")
        self.button("Edit").click()
        await_visible(self.save_state)
        return self

    def upload(self, file):
        self.page.goto("/models/import/")
        self.page.get_by_label("Model file").set_input_files(file)
        self.button("Import").click()

    def answer(self, *texts):
        """Types into a dialog's fields, and sends it."""
        for field, text in zip(self.dialog.get_by_role("textbox").all(), texts, strict=True):
            field.fill(text)
        self.page.keyboard.press("Enter")
        expect(self.dialog).to_have_count(0)

    def add_object(self, name, statuses):
        self.button("Add a business object").click()
        self.answer(name, statuses)

    def open_object(self, name):
        self.outline.get_by_title(name, exact=True).click()

    def status(self, name):
        return self.page.locator(".life-cycle").get_by_role("button", name=name, exact=True)

    def row(self, action):
        header = self.page.get_by_role("rowheader").get_by_role("button", name=action, exact=True)
        return self.page.get_by_role("row").filter(has=header)

    def draw(self, source, target, action):
        self.status(source).drag_to(self.status(target))
        self.answer(action)

    def retitle(self, name):
        """Renames what is selected."""
        self.panel.get_by_label("Name", exact=True).fill(name)
        self.page.keyboard.press("Enter")

    def saved(self):
        await_visible(self.save_state.filter(has_text=re.compile("^Saved$")))

    def expect_findings(self, count):
        label = self.page.locator('.findings-label[aria-busy="false"]')
        expect(label).to_have_text(f"Findings {count}")

    def publish(self):
        """The id of the new version."""
        self.button("Review and publish").click()
        self.button("Publish").click()
        self.page.wait_for_url(re.compile(r"/models/\d+/$"))
        return int(self.page.url.split("/")[-2])
