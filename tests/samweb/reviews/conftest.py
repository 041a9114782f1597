import pytest

from tests.samweb.accounts.conftest import mailed, member, owner, person, team
from tests.samweb.reviews.shared import SharedProcess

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
