from datetime import timedelta

from django.test import Client
from django.utils import timezone

from samweb.accounts.models import ApiToken, User

TEAMS = "/api/v1/teams/"


def test_a_token_is_shown_once_used_and_revoked(owner, person):
    created = owner.post("/accounts/tokens/", {"name": "Nightly export"})
    key = created.context["key"]
    assert key in created.text
    assert "no-store" in created["Cache-Control"]
    assert key not in owner.get("/accounts/tokens/").text
    program = Client(headers={"Authorization": f"Token {key}"})
    assert program.get(TEAMS).status_code == 200
    token = ApiToken.objects.get(name="Nightly export", last_used__isnull=False)
    assert person("other").post(f"/accounts/tokens/{token.pk}/revoke/").status_code == 404
    owner.post(f"/accounts/tokens/{token.pk}/revoke/")
    assert program.get(TEAMS).status_code == 401


def test_an_inactive_user_is_refused(editor):
    User.objects.update(is_active=False)
    assert editor.get(TEAMS).status_code == 401


def test_a_token_costs_one_query_and_a_write_once_an_hour(editor, django_assert_num_queries):
    """A method that the route lacks is refused just after the token is checked."""
    editor.cookies.clear()
    for minutes_since_noted, queries in ((59, 1), (61, 2)):
        ApiToken.objects.update(last_used=timezone.now() - timedelta(minutes=minutes_since_noted))
        with django_assert_num_queries(queries):
            assert editor.put(TEAMS).status_code == 405
