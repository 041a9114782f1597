import pytest
from rest_framework.test import APIClient

from samweb.accounts import mail, teams
from samweb.accounts.creating import create_user
from samweb.accounts.models import Role


@pytest.fixture
def person(db):
    """Makes a client that is logged in by session, as a new user."""

    def make(name, admin=False):
        client = APIClient()
        client.user = create_user(name, "a password", admin=admin)
        client.force_login(client.user)
        return client

    return make


@pytest.fixture
def owner(person):
    return person("owner")


@pytest.fixture
def team(owner):
    return teams.create_team(owner.user, "Sales")


@pytest.fixture
def member(person, owner, team):
    """Makes a client for a new member of `team`."""

    def make(role, name=None):
        client = person(name or f"a-{role}")
        teams.set_role(owner.user, team, client.user, Role(role))
        return client

    return make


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
