"""The pages as a user works them."""

import json
import re
import time

from playwright.sync_api import expect

from planner import examples

EXAMPLE_PROCESS = examples.PROCESS.read_text(encoding="utf-8")


def log_in(page, account):
    page.goto("/")
    page.get_by_label("User name").fill(account.name)
    page.get_by_label("Password").fill(account.password)
    page.get_by_role("button", name="Log in").click()
    expect(page.get_by_role("heading", name="Processes", exact=True)).to_be_visible()


def await_visible(locator):
    """`expect` alone soon looks only twice a second, which adds up over all tests."""
    patience = time.monotonic() + 3
    while time.monotonic() < patience:
        if locator.is_visible():
            return
        time.sleep(0.03)
    expect(locator).to_be_visible()


class Editor:
    def __init__(self, page, account):
        self.page = page
        self.canvas = page.get_by_role("main", name="Diagram")
        self.panel = page.get_by_role("complementary")
        self.preview = page.get_by_role("region", name="Preview")
        self.save_state = page.locator(".save-state")
        self.review_status = page.get_by_title("Review status")
        self.headers = {"Authorization": f"Token {account.token}"}

    def api(self, method, path, **options):
        response = self.page.request.fetch(
            f"/api/v1/{path}", method=method, headers=self.headers, **options
        )
        assert response.ok, response.text()
        return response.json()

    def import_model(self, document):
        file = {"name": "model.json", "mimeType": "application/json"}
        content = json.dumps(document).encode()
        return self.api("POST", "models/", multipart={"file": file | {"buffer": content}})["id"]

    def open(self, xml, model, name="Test", **fields):
        fields |= {"name": name, "xml": xml, "model": model}
        return self.visit(f"/processes/{self.api('POST', 'processes/', data=fields)['id']}/")

    def visit(self, address):
        self.page.goto(address)
        return self.ready()

    def add_team(self, name, **roles):
        team = self.api("POST", "teams/", data={"name": name})["id"]
        for user, role in roles.items():
            self.api("POST", f"teams/{team}/members/", data={"user": user, "role": role})
        return team

    def reload(self):
        self.page.reload()
        self.ready()

    def ready(self):
        await_visible(self.page.locator("#editor:not([aria-busy])"))
        return self

    @property
    def path(self):
        return f"processes/{self.page.url.split('/')[-2]}/"

    def stored(self):
        """The process on the server, once all is saved. The key spares the autosave's pause."""
        self.page.keyboard.press("ControlOrMeta+s")
        await_visible(self.save_state.filter(has_text=re.compile("^Saved$")))
        return self.api("GET", self.path)

    def exported(self, choice):
        """The name and content of the file."""
        self.button("Export").click()
        with self.page.expect_download() as download:
            self.button(choice).click()
        return download.value.suggested_filename, download.value.path().read_bytes()

    def downloaded(self):
        return self.exported("BPMN file")[1].decode()

    def shape(self, id_):
        return self.canvas.locator(f'.djs-element[data-element-id="{id_}"]')

    def select(self, id_):
        self.shape(id_).click()

    def type_label(self, text, id_):
        self.shape(id_).dblclick()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.type(text)

    def rename(self, text, id_):
        self.type_label(text, id_)
        self.page.keyboard.press("Enter")

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()

    def comment(self, text):
        self.panel.get_by_label("Write a comment").fill(text)
        self.button("Comment").click()
        expect(self.panel.get_by_label("Write a comment")).to_be_empty()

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
        await_visible(self.page.locator(".preview .djs-shape").first)

    def insert(self):
        self.button("Insert").click()
        expect(self.preview).to_be_hidden()
