"""The pages as a user works them."""

import json
import re

from playwright.sync_api import expect

from planner import examples

EXAMPLE_PROCESS = examples.PROCESS.read_text(encoding="utf-8")


def log_in(page, account):
    page.goto("/")
    page.get_by_label("User name").fill(account.name)
    page.get_by_label("Password").fill(account.password)
    page.get_by_role("button", name="Log in").click()
    expect(page.get_by_role("heading", name="Processes", exact=True)).to_be_visible()


class Editor:
    def __init__(self, page, account):
        self.page = page
        self.canvas = page.get_by_role("main", name="Diagram")
        self.panel = page.get_by_role("complementary")
        self.preview = page.get_by_role("region", name="Preview")
        self.save_state = page.locator(".save-state")
        self._headers = {"Authorization": f"Token {account.token}"}

    def api(self, method, path, **options):
        response = self.page.request.fetch(
            f"/api/v1/{path}", method=method, headers=self._headers, **options
        )
        assert response.ok, response.text()
        return response.json()

    def import_model(self, document):
        file = {"name": "model.json", "mimeType": "application/json"}
        content = json.dumps(document).encode()
        return self.api("POST", "models/", multipart={"file": file | {"buffer": content}})["id"]

    def open(self, xml, model, name="Test"):
        created = self.api("POST", "processes/", data={"name": name, "xml": xml, "model": model})
        self.page.goto(f"/processes/{created['id']}/")
        return self.ready()

    def reload(self):
        self.page.reload()
        self.ready()

    def ready(self):
        expect(self.page.locator("#editor:not([aria-busy])")).to_be_visible()
        return self

    @property
    def path(self):
        return f"processes/{self.page.url.split('/')[-2]}/"

    def stored(self):
        """The process on the server, once all is saved."""
        expect(self.save_state).to_have_text("Saved")
        return self.api("GET", self.path)

    def downloaded(self):
        with self.page.expect_download() as download:
            self.button("Export").click()
            self.button("BPMN file").click()
        return download.value.path().read_text(encoding="utf-8")

    def shape(self, id_):
        return self.canvas.locator(f'.djs-element[data-element-id="{id_}"]')

    def select(self, id_):
        self.shape(id_).click()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def menu(self, label):
        return self.panel.get_by_role("combobox", name=label, exact=True)

    def option(self, label):
        return self.panel.get_by_role("option").filter(has_text=re.compile(f"^{re.escape(label)}"))

    def choose(self, menu, option):
        self.menu(menu).click()
        self.option(option).last.click()

    def compose(self):
        self.button("Compose").click()
        expect(self.preview.locator(".djs-shape").first).to_be_visible()

    def insert(self):
        self.button("Insert").click()
        expect(self.preview).to_be_hidden()
