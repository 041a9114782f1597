import re
from datetime import timedelta

import pytest

from samweb.accounts import addresses, invitations
from samweb.accounts.models import User

ADDRESS = "new@example.org"


def enter(client, address=ADDRESS, password="a password"):
    return client.post("/accounts/", {"email": address, "password": password}, follow=True)


def stored(name="owner"):
    return User.objects.get(username=name).email


def link_in(message):
    return re.search(r"https://samweb.example.org(/\S+)", message.body)[1]


@pytest.fixture
def link(owner, mailed):
    [message] = mailed(lambda: enter(owner))
    assert message.to == [ADDRESS]
    return link_in(message)


def test_an_address_counts_once_its_user_confirms_it(owner, client, link, mailed):
    assert ADDRESS in owner.get(link).text
    assert mailed(lambda: client.post("/accounts/reset/", {"email": ADDRESS})) == []
    owner.post(link)
    assert stored() == ADDRESS
    assert "does not work" in owner.get(link).text


def test_whoever_else_gets_the_link_cannot_use_it(client, person, link):
    assert client.post(link).url.startswith("/accounts/login/")
    assert person("other").post(link).status_code == 404
    assert stored() == stored("other") == ""


def test_a_link_expires(owner, link, monkeypatch):
    monkeypatch.setattr(addresses, "_LIFETIME", timedelta(0))
    assert owner.post(link).status_code == 404


def test_a_new_password_ends_a_link(owner, link):
    new = {"new_password1": "tide and tiller", "new_password2": "tide and tiller"}
    owner.post("/accounts/password/", new | {"old_password": "a password"})
    assert owner.post(link).status_code == 404


def test_asking_takes_the_password_and_is_throttled(owner, mailed):
    assert mailed(lambda: enter(owner, password="wrong")) == []
    assert len(mailed(lambda: [enter(owner, f"{n}@example.org") for n in range(6)])) == 5


def test_without_mail_an_address_can_only_be_removed(owner):
    User.objects.update(email="old@example.org")
    assert "cannot confirm" in enter(owner).text
    assert stored() == "old@example.org"
    assert "needs no address" in enter(owner, "").text


def test_a_newcomer_confirms_too(client, person, mailed):
    _, key = invitations.invite(person("admin", admin=True).user, None)
    form = {"username": "newcomer", "password1": "tide and tiller", "password2": "tide and tiller"}
    [message] = mailed(lambda: client.post(f"/join/{key}/", form | {"email": ADDRESS}))
    assert stored("newcomer") == ""
    client.post(link_in(message))
    assert stored("newcomer") == ADDRESS
