import json
from functools import partial

import pytest

from tests.samweb.accounts.conftest import mailed, member, owner, person, team
from tests.samweb.inputs import QUOTE, upload
from tests.samweb.reviews.shared import SharedProcess, call

__all__ = ["mailed", "member", "owner", "person", "team"]


@pytest.fixture
def author(member):
    return member("editor", "author")


@pytest.fixture
def first(member):
    return member("reviewer", "first")


@pytest.fixture
def second(member):
    return member("reviewer", "second")


@pytest.fixture
def process(author, team, quote):
    return SharedProcess(author, team=team.pk, model=quote)


@pytest.fixture
def next_version(admin, quote):
    document = json.loads(QUOTE.read_text())
    document["objects"][0]["actions"].pop()
    files = {"file": upload(json.dumps(document).encode())}
    return admin.post("/api/v1/models/", files, format="multipart").json()["id"]


@pytest.fixture
def set_policy(owner, team):
    return partial(call, owner, "patch", f"teams/{team.pk}/policy/")
