import json

import pytest
from playwright.sync_api import expect

from planner import examples
from tests.browser.chromium import chromium
from tests.browser.editor import EXAMPLE_PROCESS, Editor, log_in

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="package")
def account(stack):
    return stack.add_user("designer", admin=True)


@pytest.fixture(scope="package")
def session(browser, stack, account):
    """Cookies of a login that no test ends."""
    with browser.new_context(base_url=stack.url) as context:
        log_in(context.new_page(), account)
        return context.storage_state()


@pytest.fixture
def expected_errors():
    """A test that makes a request fail adds what the console will say about it."""
    return []


@pytest.fixture
def visitor(browser, stack, expected_errors):
    """A page that is not logged in. Any other error in its console fails the test."""
    errors = []
    size = {"width": 1280, "height": 720}
    with browser.new_context(base_url=stack.url, viewport=size) as context:
        context.on("console", lambda line: line.type == "error" and errors.append(line.text))
        context.on("weberror", lambda thrown: errors.append(thrown.error.stack))
        yield context.new_page()
    assert [text for text in errors if not any(part in text for part in expected_errors)] == []


@pytest.fixture
def page(visitor, session):
    visitor.context.add_cookies(session["cookies"])
    return visitor


@pytest.fixture
def editor(page, account):
    return Editor(page, account)


@pytest.fixture
def example_model(editor):
    name = json.loads(examples.MODEL.read_text(encoding="utf-8"))["name"]
    return editor.api("GET", "models/", params={"q": name})["results"][0]["id"]


@pytest.fixture
def example(editor, example_model):
    """The editor on a fresh copy of the example process."""
    return editor.open(EXAMPLE_PROCESS, example_model)
