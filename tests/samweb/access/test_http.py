"""Every route and method, as every kind of caller, against the table in rules.py."""

import re
from collections import defaultdict

import pytest
from django.contrib import messages
from django.db import transaction
from django.urls import get_resolver, resolve

from tests.samweb.access.rules import REQUESTS
from tests.samweb.access.world import CALLERS, ROLES, SECRET
from tests.samweb.inputs import upload

pytestmark = pytest.mark.django_db

METHODS = {"GET", "POST", "PUT", "PATCH", "DELETE"}
# Here is no identity provider, broker or metrics token. Others test these routes with them.
UNAVAILABLE = {"/accounts/sso/": 404, "/healthz": 503, "/metrics": 404}


def routes(patterns, prefix=""):
    for each in patterns:
        if each.callback:
            yield prefix + str(each.pattern)
        else:
            yield from routes(each.url_patterns, prefix + str(each.pattern))


ROUTES = set(routes(get_resolver().url_patterns))
ADMIN_SITE = {route for route in ROUTES if route.startswith("admin/")}


def route_of(address):
    return resolve(re.sub(r"{.*?}", "1", address).partition("?")[0]).route


def stated():
    """For each route, its methods, an address, and a caller who may use it."""
    found = defaultdict(dict)
    for request, _, rule in REQUESTS:
        method, address = request.split(maxsplit=1)
        found[route_of(address)][method] = address, max(rule.may)
    return found


def send(world, caller, method, address, body):
    """What the request changes is rolled back."""

    def filled(value):
        if isinstance(value, bytes):
            return upload(value)
        return world.ids.get(value.strip("{}"), value) if str(value).startswith("{") else value

    is_json = address.startswith("/api/") and "file" not in body
    options = {} if method == "GET" else {"format": "json" if is_json else "multipart"}
    with transaction.atomic():
        response = getattr(world.client(caller), method.lower())(
            address.format(**world.ids),
            {name: filled(value) for name, value in body.items()} or None,
            **options,
        )
        transaction.set_rollback(True)
    return response


def outcome(response):
    path, code = response.wsgi_request.path, response.status_code
    if code == 401 or response.get("Location", "").startswith("/accounts/login/?next="):
        return "log in"
    if any(path.startswith(start) and code == status for start, status in UNAVAILABLE.items()):
        return "allowed"
    shown = messages.get_messages(response.wsgi_request)
    refusals = [str(each) for each in shown if each.level == messages.ERROR]
    if code in (403, 404):
        return code
    return "allowed" if code < 400 and not refusals else (code, refusals or response.content)


def expected(rule, caller):
    if caller in rule.may:
        return "allowed"
    if caller == "anonymous":
        return "log in"
    return 403 if caller in rule.sees else 404


def test_every_route_has_a_rule():
    assert stated().keys() == ROUTES - ADMIN_SITE


def test_a_method_without_a_rule_is_not_served(world):
    served = []
    for methods in stated().values():
        address, caller = next(iter(methods.values()))
        for method in METHODS - methods.keys():
            if send(world, caller, method, address, {}).status_code != 405:
                served.append(f"{method} {address}")
    assert served == []


@pytest.mark.parametrize(("line", "body", "rule"), REQUESTS, ids=[each[0] for each in REQUESTS])
def test_each_caller_gets_what_the_rule_says(world, line, body, rule):
    answers = {caller: send(world, caller, *line.split(maxsplit=1), body) for caller in CALLERS}
    assert {caller: outcome(answer) for caller, answer in answers.items()} == {
        caller: expected(rule, caller) for caller in CALLERS
    }
    # Admins read every team's audit trail, and nothing else of it.
    may_know = {*ROLES, "admin"} if line == "GET /audit/" else ROLES
    told = {who for who, answer in answers.items() if SECRET.encode() in answer.content}
    assert told <= set(may_know)


def test_an_id_too_large_for_the_database_is_not_found(world):
    answers = {}
    for line, body, rule in REQUESTS:
        method, address = line.split(maxsplit=1)
        for name in re.findall(r"{(.*?)}", address):
            # Marking an item as done forgives one that is gone.
            if isinstance(world.ids[name], int) and not address.endswith("/done/"):
                huge = address.replace(f"{{{name}}}", "9" * 30)
                answers[line, name] = send(world, max(rule.may), method, huge, body).status_code
    assert {where: code for where, code in answers.items() if code != 404} == {}


@pytest.mark.parametrize("caller", ["anonymous", "owner"])
def test_the_admin_site_is_for_admins(world, caller):
    for route in ADMIN_SITE - {"admin/login/", "admin/logout/"}:
        address = "/" + re.sub(r"\(\?P<.*|<.*?>", "1", route).replace("^", "")
        assert "/login/?next=" in send(world, caller, "GET", address, {}).get("Location", address)
