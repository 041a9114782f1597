import json
from contextlib import ExitStack

import pytest
import requests
from playwright.sync_api import expect

from planner import examples
from tests.browser.chromium import chromium
from tests.browser.editor import EXAMPLE_PROCESS, Editor, log_in
from tests.browser.windows import Windows
from tests.cast import add_people

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture(scope="package")
def account(stack):
    return stack.add_user("designer", admin=True)


@pytest.fixture(scope="package")
def windows(browser, stack):
    return Windows(browser, stack.url)


@pytest.fixture(scope="package")
def cookies(windows, account):
    """Those of a login that no test ends."""
    with windows.borrow() as page:
        log_in(page, account)
        return page.context.cookies()


@pytest.fixture(scope="package")
def people(stack):
    """Further accounts, by name. Only the leaver may log out."""
    names = ("author", "approver", "auditor", "colleague", "leaver", "marker", "marked-reviewer")
    return {person.name: person for person in add_people(stack, *names, admins=["marker"])}


@pytest.fixture
def expected_errors():
    """A test that makes a request fail adds what the console will say about it."""
    return []


@pytest.fixture
def visitor(windows, expected_errors):
    """A page that is not logged in. Any other error in its console fails the test."""
    errors = []
    with windows.borrow(
        console=lambda line: line.type == "error" and errors.append(line.text),
        weberror=lambda thrown: errors.append(thrown.error.stack),
    ) as page:
        yield page
    assert [text for text in errors if not any(part in text for part in expected_errors)] == []


@pytest.fixture
def page(visitor, cookies):
    visitor.context.add_cookies(cookies)
    return visitor


@pytest.fixture
def editor(page, account):
    return Editor(page, account)


@pytest.fixture
def editor_of(windows, people, stack):
    """Gives one of the `people` a window of their own. An uncaught error in it fails the test."""
    errors = []
    with ExitStack() as borrowed:

        def log_in_as(name):
            window = windows.borrow(weberror=lambda thrown: errors.append(thrown.error.stack))
            page, person = borrowed.enter_context(window), people[name]
            cookie = {"name": "sessionid", "value": person.session, "url": stack.url}
            page.context.add_cookies([cookie])
            return Editor(page, person)

        yield log_in_as
    assert errors == []


@pytest.fixture(scope="package")
def example_model(stack, account):
    name = json.loads(examples.MODEL.read_text(encoding="utf-8"))["name"]
    headers = {"Authorization": f"Token {account.token}"}
    found = requests.get(f"{stack.url}/api/v1/models/", {"q": name}, headers=headers, timeout=30)
    return found.json()["results"][0]["id"]


@pytest.fixture
def example(editor, example_model):
    """The editor on a fresh copy of the example process."""
    return editor.open(EXAMPLE_PROCESS, example_model)
