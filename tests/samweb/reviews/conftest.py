import pytest

from samweb.accounts import mail
from tests.samweb.accounts.conftest import member, owner, person, team
from tests.samweb.reviews.shared import SharedProcess

__all__ = ["member", "owner", "person", "team"]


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
def mailed(settings, monkeypatch, mailoutbox, django_capture_on_commit_callbacks):
    """Runs an action, and gives the messages that its commit sends."""
    monkeypatch.setattr(mail.deliver, "apply_async", lambda message, **_: mail.deliver(*message))
    settings.SENDS_MAIL, settings.SITE_URL = True, "https://samweb.example.org"

    def run(action):
        mailoutbox.clear()
        with django_capture_on_commit_callbacks(execute=True):
            action()
        return list(mailoutbox)

    return run
