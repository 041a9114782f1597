"""The mock identity provider, given the habits of real ones. It has a private authority."""

import threading
from base64 import b64decode
from types import SimpleNamespace
from urllib.parse import unquote_plus

import flask
import oidc_provider_mock
import pytest
import requests
from werkzeug.serving import make_server

from samweb.accounts.models import User
from samweb.environment import IdentityProvider
from tests.authority import Authority

SECRET = "a+b/c=%41 d"
ADDRESS = "ada@example.org"
PRESENTED = {
    "basic": lambda request: unquote_plus(in_header(request)),
    "undecoded basic": lambda request: in_header(request),
    "post": lambda request: request.form.get("client_secret"),
}


def in_header(request):
    pair = b64decode(request.headers.get("Authorization", "").removeprefix("Basic "))
    return pair.decode().partition(":")[2]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    authority = Authority(tmp_path_factory.mktemp("authority"))
    app, habits = oidc_provider_mock.app(), SimpleNamespace(authority=str(authority.file))

    @app.before_request
    def check_secret():
        if flask.request.path == "/oauth2/token":
            habits.token_requests += 1
            if PRESENTED[habits.takes](flask.request) != SECRET:
                return {"error": "invalid_client"}, 401
        return habits.user_info if flask.request.path == "/userinfo" else None

    @app.after_request
    def describe(response):
        if "well-known" in flask.request.path:
            response.data = flask.json.dumps(response.json | habits.metadata)
        return response

    with make_server("localhost", 0, app, True, ssl_context=authority.server_context) as running:
        threading.Thread(target=running.serve_forever).start()
        habits.issuer = f"https://localhost:{running.server_port}"
        yield habits
        running.shutdown()


@pytest.fixture
def provider(db, server, settings, monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost")
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", server.authority)
    settings.IDENTITY_PROVIDER = IdentityProvider(server.issuer, "samweb", SECRET, "Company", True)
    server.takes, server.metadata, server.user_info, server.token_requests = "basic", {}, None, 0
    return server


@pytest.fixture
def sign_up(client, provider):
    """Gives the new account, of someone whose ID token has these claims."""

    def run(**claims):
        requests.put(f"{provider.issuer}/users/ada", json=claims).raise_for_status()
        there = client.post("/accounts/sso/").url
        answer = requests.post(there, {"sub": "ada"}, allow_redirects=False)
        client.get(answer.headers["Location"])
        user = User.objects.get()
        return user.username, user.email

    return run


@pytest.mark.parametrize("takes", PRESENTED)
def test_a_secret_with_any_signs_is_presented_as_the_provider_takes_it(provider, sign_up, takes):
    provider.takes = takes
    assert sign_up(preferred_username="ada") == ("ada", "")


def test_a_provider_that_offers_only_post_is_not_tried_otherwise(provider, sign_up):
    provider.takes = "post"
    provider.metadata = {"token_endpoint_auth_methods_supported": ["client_secret_post"]}
    sign_up()
    assert provider.token_requests == 1


@pytest.mark.parametrize(
    ("token", "user_info", "account"),
    [
        ({}, {"email": ADDRESS, "email_verified": True}, ("ada", ADDRESS)),
        ({"email": ADDRESS}, {"email": ADDRESS, "email_verified": "true"}, ("ada", ADDRESS)),
        ({"email": ADDRESS, "xms_edov": True}, {"email": ADDRESS}, ("ada", ADDRESS)),
        ({"email": ADDRESS}, {"email_verified": True}, ("ada", "")),
        ({}, {"name": "Ada König"}, ("Ada-König", "")),
        ({}, {"email": "ada@", "email_verified": True}, ("ada", "")),
        ({}, {"sub": "other", "email": ADDRESS, "email_verified": True}, ("user", "")),
    ],
)
def test_user_info_fills_up_the_token(provider, sign_up, token, user_info, account):
    provider.user_info = {"sub": "ada"} | user_info
    assert sign_up(**token) == account


def test_broken_user_info_keeps_nobody_out(provider, sign_up):
    provider.user_info = ("Down", 503)
    assert sign_up(email=ADDRESS, email_verified=True) == ("ada", ADDRESS)


def test_an_address_that_nobody_vouches_for_gets_a_link_once(client, sign_up, mailed, settings):
    [message] = mailed(lambda: sign_up(email=ADDRESS))
    assert (message.to, message.subject) == ([ADDRESS], "Confirm your address for samweb")
    assert mailed(lambda: sign_up(email=ADDRESS)) == []


def test_another_issuer_is_named_before_anyone_is_sent_there(client, provider):
    provider.metadata = {"issuer": "https://id.invalid/tenant"}
    page = client.post("/accounts/sso/", follow=True).text
    assert f"“{provider.issuer}”, but the provider says “https://id.invalid/tenant”" in page


def test_an_unknown_authority_is_refused(client, provider, monkeypatch, caplog):
    monkeypatch.delenv("REQUESTS_CA_BUNDLE")
    assert "not logged in" in client.post("/accounts/sso/", follow=True).text
    assert "CERTIFICATE_VERIFY_FAILED" in caplog.text
