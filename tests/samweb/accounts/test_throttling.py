from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from samweb.accounts.models import LoginAttempt


def log_in(password="a password", name="owner", page="/accounts/login/", source="127.0.0.1"):
    return Client(REMOTE_ADDR=source).post(page, {"username": name, "password": password})


def fail(times=5, **details):
    for _ in range(times):
        assert "Too many" not in log_in("wrong", **details).text


@pytest.mark.parametrize("page", ["/accounts/login/", "/admin/login/"])
def test_after_five_failures_the_right_password_must_wait(person, page):
    person("owner", admin=True)
    fail(page=page)
    assert "Too many attempts" in log_in(page=page).text
    assert log_in().status_code == 429
    LoginAttempt.objects.update(created=timezone.now() - timedelta(minutes=15))
    assert log_in(page=page).status_code == 302


def test_failures_lock_out_neither_other_places_nor_other_users(owner, person):
    person("colleague")
    fail()
    assert log_in(source="127.0.0.2").status_code == 302
    assert log_in(name="colleague").status_code == 302
    assert log_in().status_code == 429


def test_a_login_clears_the_count(owner):
    for _ in range(2):
        fail(4)
        assert log_in().status_code == 302


def test_an_unknown_name_is_treated_alike_and_not_stored(db):
    assert "The user name or the password is wrong." in log_in(name="nobody").text
    fail(4, name="nobody")
    assert log_in(name="nobody").status_code == 429
    assert "nobody" not in str(list(LoginAttempt.objects.values()))


@pytest.mark.parametrize(("varied", "pattern"), [("name", "user{}"), ("source", "127.0.1.{}")])
def test_varying_the_name_or_the_place_has_a_limit_too(owner, settings, varied, pattern):
    settings.MAX_LOGIN_FAILURES = 1
    for number in range(20):
        fail(1, **{varied: pattern.format(number)})
    assert log_in().status_code == 429


def test_an_ipv6_network_counts_as_one_place(owner):
    fail(source="2001:db8::1")
    assert log_in(source="2001:db8::2").status_code == 429


@pytest.mark.parametrize(
    ("page", "field"), [("/accounts/", "password"), ("/accounts/password/", "old_password")]
)
def test_confirming_a_password_counts_too(owner, settings, page, field):
    settings.SENDS_MAIL = True
    for _ in range(5):
        assert "not your current password" in owner.post(page, {field: "wrong"}).text
    assert "Too many attempts" in owner.post(page, {field: "a password"}).text
