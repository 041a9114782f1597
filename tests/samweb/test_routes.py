"""What holds for every route."""

import re

import pytest
from django.contrib import admin as django_admin
from django.core.management import call_command
from django.test import Client
from django.urls import get_resolver, reverse

from samweb.accounts.models import Team
from tests.samweb.inputs import QUOTE_GOAL


def addresses(patterns, prefix=""):
    for each in patterns:
        address = prefix + re.sub(r"<.*?>", "1", str(each.pattern))
        if each.callback:
            yield address
        elif address != "admin/":
            yield from addresses(each.url_patterns, address)


ALL = set(addresses(get_resolver().url_patterns))
API = sorted(each.removeprefix("api/v1/") for each in ALL if each.startswith("api/v1/"))


def test_a_missing_login_is_told_in_json(client):
    answers = [client.get(f"/api/v1/{address}") for address in API]
    assert {(each.status_code, each["Content-Type"]) for each in answers} == {
        (401, "application/json")
    }


@pytest.mark.parametrize(("kind", "words"), [("models", "model version"), ("processes", "process")])
def test_what_is_missing_is_named_in_words(editor, kind, words):
    assert editor.get(f"/api/v1/{kind}/9/").json() == {"detail": f"There is no such {words}."}


def test_a_session_needs_the_csrf_token(editor):
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(editor.user)
    assert browser.get("/api/v1/processes/").status_code == 200
    assert browser.post("/api/v1/processes/", {"name": "Forged"}).status_code == 403


def test_an_unknown_route_answers_json(editor):
    response = editor.get("/api/v1/nothing/")
    assert (response.status_code, response.json()) == (404, {"detail": "Not found."})


@pytest.mark.parametrize("address", ["plans/", "menus/", "processes/"])
@pytest.mark.parametrize(
    "body",
    [
        b"{",
        b"[]",
        b"null",
        b"\xff",
        pytest.param(b"[" * 100_000, id="deep"),
        b'{"model": 1e999, "name": "a"}',
        b'{"model": 99999999999999999999999, "name": "a"}',
        b'{"model": true, "name": "a"}',
        rb'{"mode": "\ud800", "name": "\ud800", "object": "\u0000"}',
    ],
)
def test_a_malformed_body_answers_400(editor, address, body):
    response = editor.post(f"/api/v1/{address}", body, content_type="application/json")
    assert response.status_code == 400
    assert response.json()


def test_the_schema_is_valid_and_complete(editor, tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yml")
    schema = editor.get("/api/v1/schema/?format=json").json()
    described = {re.sub(r"{.*?}", "1", path).removeprefix("/api/v1/") for path in schema["paths"]}
    assert described == set(API)


def test_every_page_of_the_admin_site_opens(admin, quote):
    admin.post("/api/v1/processes/", {"name": "Order", "model": quote})
    admin.post("/api/v1/plans/", {"model": quote, "goal": QUOTE_GOAL})
    admin.post("/api/v1/teams/", {"name": "Sales"})
    admin.user.groups.create(name="Designers")
    for model in django_admin.site._registry:
        route = f"admin:{model._meta.app_label}_{model._meta.model_name}"
        assert admin.get(reverse(f"{route}_changelist")).status_code == 200
        # Only a team's owners delete it.
        for page in ["change"] if model is Team else ["change", "delete"]:
            address = reverse(f"{route}_{page}", args=[model.objects.get().pk])
            assert admin.get(address).status_code == 200


def test_a_refused_page_gives_the_reason(editor):
    response = editor.get("/models/import/")
    assert response.status_code == 403
    assert "Only admins, and those whom they allow, may edit models." in response.text
