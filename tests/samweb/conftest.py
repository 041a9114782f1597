"""`editor` and `admin` call Django in this process; `live` calls the real stack."""

import pytest
from rest_framework.test import APIClient

from samweb.accounts.creating import create_user
from samweb.accounts.tokens import issue_token
from tests.samweb.inputs import QUOTE, upload
from tests.samweb.live import Live


def _client(name, admin=False):
    client = APIClient()
    client.default_format = "json"
    client.user = create_user(name, "a password", admin=admin)
    client.force_login(client.user)
    client.credentials(HTTP_AUTHORIZATION=f"Token {issue_token(client.user)}")
    return client


@pytest.fixture
def editor(db):
    return _client("editor")


@pytest.fixture
def admin(db):
    return _client("admin", admin=True)


@pytest.fixture
def quote(admin):
    """The id of the paper's customer quote."""
    files = {"file": upload(QUOTE.read_bytes())}
    return admin.post("/api/v1/models/", files, format="multipart").json()["id"]


@pytest.fixture(scope="session")
def live(stack):
    with Live(stack, stack.add_user("api-admin", admin=True)) as client:
        yield client
