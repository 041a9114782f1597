"""Single sign-on against a mock provider on loopback."""

from datetime import timedelta

import httpx
import pytest
from authlib.integrations.django_client import DjangoOAuth2App
from django.core.exceptions import ImproperlyConfigured
from django.test import Client
from oidc_provider_mock import User as Person
from oidc_provider_mock import run_server_in_thread

from samweb import environment
from samweb.accounts import invitations
from samweb.accounts.access import role_in
from samweb.accounts.models import Identity, Role, User
from tests.mailbox import free_port

CLAIMS = {"preferred_username": "Owner", "email": "owner@example.org", "email_verified": True}


@pytest.fixture(scope="module")
def issuer():
    people = [Person(sub="lookalike", claims=CLAIMS)]
    with run_server_in_thread(user_claims=people, require_nonce=True) as server:
        yield f"http://localhost:{server.server_port}"


@pytest.fixture(autouse=True)
def configure(db, issuer, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")

    def change(**changes):
        usual = environment.IdentityProvider(issuer, "samweb", "secret", "Company login", False)
        settings.IDENTITY_PROVIDER = usual._replace(**changes)

    change()
    return change


def get_user(client):
    return User.objects.filter(pk=client.session.get("_auth_user_id")).first()


def visit_provider(client, answer, start="/accounts/sso/", **form):
    """The address that the provider sends the browser back to."""
    there = client.post(start, form).url
    return httpx.post(there, data=answer, trust_env=False).headers["Location"]


def sign_on(client, subject="lookalike", **details):
    return client.get(visit_provider(client, {"sub": subject}, **details), follow=True)


def connect(client, **details):
    return sign_on(client, start="/accounts/sso/connect/", password="a password", **details)


def test_a_stranger_with_a_users_name_and_address_gets_nothing(client, owner):
    User.objects.update(email=CLAIMS["email"])
    assert "No account here is connected" in sign_on(client).text
    assert (get_user(client), User.objects.count()) == (None, 1)


def test_open_sign_up_makes_a_new_account_beside_the_lookalike(client, owner, configure):
    User.objects.update(email=CLAIMS["email"])
    configure(signs_up=True)
    sign_on(client)
    user = get_user(client)
    assert (user.username, user.email) == ("Owner2", CLAIMS["email"])
    assert (user.is_staff, user.has_usable_password()) == (False, False)
    assert "no password" in client.post("/accounts/sso/disconnect/", follow=True).text


def test_an_invitation_signs_up_without_an_unverified_address(client, owner, team, settings):
    _, key = invitations.invite(owner.user, team, Role.EDITOR)
    settings.NEWCOMERS_INVITED_BY = "admins"
    assert "No account here" in sign_on(client, "new.comer@example.org", invitation=key).text
    settings.NEWCOMERS_INVITED_BY = "owners"
    sign_on(client, "new.comer@example.org", invitation=key)
    user = get_user(client)
    assert (user.username, user.email, role_in(user, team.pk)) == ("new.comer", "", "editor")
    assert "No account here" in sign_on(Client(), "second", invitation=key).text


def test_a_connected_account_logs_in_until_it_is_disconnected(client, owner):
    connect(owner)
    assert sign_on(client, next="/teams/").redirect_chain == [("/teams/", 302)]
    assert get_user(client) == owner.user
    owner.post("/accounts/sso/disconnect/")
    assert "No account here" in sign_on(Client()).text


def test_connecting_needs_the_password_and_a_free_identity(owner, person):
    refused = owner.post("/accounts/sso/connect/", {"password": "wrong"}, follow=True)
    assert "not your current password" in refused.text
    connect(owner)
    assert "belongs to another account" in connect(person("other")).text
    second = owner.post("/accounts/sso/connect/", {"password": "a password"}, follow=True)
    assert "connection already" in second.text
    assert Identity.objects.get().user == owner.user


def test_a_deactivated_account_stays_out(client, owner):
    connect(owner)
    User.objects.update(is_active=False)
    assert "deactivated" in sign_on(client).text


@pytest.mark.parametrize("goal", ["//elsewhere.invalid/", "https://elsewhere.invalid/", "logout"])
def test_the_way_on_stays_on_this_site(client, configure, goal):
    configure(signs_up=True)
    assert client.get(visit_provider(client, {"sub": "a"}, next=goal)).url == "/"


def test_an_answer_counts_once_and_only_in_the_browser_that_asked(client, configure):
    configure(signs_up=True)
    way_back = visit_provider(client, {"sub": "a"})
    assert "not logged in" in Client().get(way_back, follow=True).text
    assert client.get(way_back).url == "/"
    assert "not logged in" in client.get(way_back, follow=True).text


@pytest.mark.parametrize("fault", ["signature", "nonce", "missing"])
def test_a_faulty_id_token_is_refused(client, configure, monkeypatch, fault):
    configure(signs_up=True)
    fetch, seen = DjangoOAuth2App.fetch_access_token, []

    def spoil(app, **details):
        token = fetch(app, **details)
        seen.append(token.pop("id_token"))
        spoiled = {"signature": f"{seen[-1][:-8]}AAAAAAAA", "nonce": seen[0]}.get(fault)
        if len(seen) == 1 or spoiled:
            token["id_token"] = seen[0] if len(seen) == 1 else spoiled
        return token

    monkeypatch.setattr(DjangoOAuth2App, "fetch_access_token", spoil)
    assert sign_on(Client()).context["user"].is_authenticated
    assert "not logged in" in sign_on(client).text


def test_an_expired_id_token_is_refused(client, configure):
    with run_server_in_thread(access_token_max_age=timedelta(hours=-1)) as server:
        configure(issuer=f"http://localhost:{server.server_port}", signs_up=True)
        assert "not logged in" in sign_on(client).text


def test_a_refusal_or_an_absent_provider_is_explained(client, configure):
    refusal = visit_provider(client, {"action": "deny"})
    assert "not logged in with Company login" in client.get(refusal, follow=True).text
    configure(issuer=f"http://127.0.0.1:{free_port()}")
    assert "not logged in" in client.post("/accounts/sso/", follow=True).text


def test_failed_answers_are_throttled(client, settings):
    settings.MAX_LOGIN_FAILURES = 1
    pages = [client.get(f"/accounts/sso/callback/?state={n}", follow=True).text for n in range(21)]
    assert ["Too many attempts" in page for page in pages] == [False] * 20 + [True]


def test_it_is_absent_unless_configured(client, settings):
    assert "Continue with Company login" in client.get("/accounts/login/").text
    settings.IDENTITY_PROVIDER = None
    assert "Continue with" not in client.get("/accounts/login/").text
    assert client.post("/accounts/sso/").status_code == 404
    assert client.get("/accounts/sso/callback/").status_code == 404


@pytest.mark.parametrize(
    ("address", "cause"), [("http://id.invalid", "https://"), ("https://id.invalid", "CLIENT_ID")]
)
def test_bad_settings_are_named(monkeypatch, address, cause):
    monkeypatch.setenv("SAMWEB_OIDC_ISSUER", address)
    with pytest.raises(ImproperlyConfigured, match=cause):
        environment.identity_provider()
